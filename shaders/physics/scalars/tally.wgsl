// What arose in the cells since the last tally, net and gross, and the extremes of one field.

fn sample(i: i32, j: i32) -> vec4f {
  let slot = OWN + at(i, j);
  let value = valueIn(slot);
  var amount = 0.0;
  if (HAS_SUPPLY) {
    amount = supplied[slot] * radius(f32(i) + 0.5);
    supplied[slot] = 0.0;
  }
  return vec4f(amount, select(abs(amount), notANumber(), notFinite(value)), value, -value);
}
