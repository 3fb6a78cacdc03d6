// The largest stream function in a solid cell.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  return vec4f(select(abs(psi[k]), 0.0, meltFraction(k) > 0.0));
}
