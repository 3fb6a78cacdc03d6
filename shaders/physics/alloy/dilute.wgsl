// In the dilute limit the solutes have no say in what is solid.
fn poolAndFraction(k: i32) -> vec2f {
  let fraction = meltFraction(k);
  return vec2f(max(fraction, LEAST_POOL), fraction);
}
