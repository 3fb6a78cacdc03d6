// Whether a cell is broken, the extremes of its temperature, and how far ahead it lies if it is solid.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let ahead = HEADING_X * (f32(i) + 0.5) + HEADING_Y * (f32(j) + 0.5);
  return vec4f(f32(notFinite(heat[k]) || notFinite(level[k])), heat[k], -heat[k], select(NOWHERE, ahead, level[k] < 0.0));
}
