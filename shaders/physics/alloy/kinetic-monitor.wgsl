fn sample(i: i32, j: i32) -> vec4f {
  return vec4f(abs(mush[MUSH_GROWTH + at(i, j)]), 0.0, 0.0, 0.0);
}
