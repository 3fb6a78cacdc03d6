fn sample(i: i32, j: i32) -> vec4f {
  let level = givenLevel();
  return vec4f(abs(defectAt(level, vec2i(i, j))), abs(residual[slotIn(level, vec2i(i, j))]), 0.0, 0.0);
}
