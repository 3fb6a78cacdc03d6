// Draws the enthalpy towards a temperature: the brush's goal, or with `weight` the T + weight f that `temperature` holds.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let whole = params.weight > 0.0;
  let share = select(brushWeight(i, j), 1.0, whole);
  if (share == 0.0) { return vec4f(0.0); }
  let change = share * changeToReach(k, select(params.goal, temperature[k], whole), params.weight);
  let before = enthalpy[k];
  let low = rounded(remainder[k] + change);
  let high = rounded(before + low);
  enthalpy[k] = high;
  remainder[k] = low - rounded(high - before);
  return booked(i, change * storageAt(k));
}
