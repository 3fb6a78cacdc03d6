// Whether a cell is broken, and the extremes of its temperature.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  return vec4f(f32(notFinite(heat[k]) || notFinite(level[k])), heat[k], -heat[k], 0.0);
}
