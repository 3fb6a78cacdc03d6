// The first and the last column and row that hold any liquid; the first ones negated.

fn sample(i: i32, j: i32) -> vec4f {
  return select(vec4f(-3e38), vec4f(vec4i(-i, -j, i, j)), meltFraction(at(i, j)) > 0.0);
}
