// The extremes of the liquid's composition where the liquid moves freely, and those of the mixture.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let mobile = !MASKED || mush[MASK_START + k] >= MOBILE;
  return vec4f(select(vec2f(-3e38), vec2f(liquid[k], -liquid[k]), mobile), mixture[k], -mixture[k]);
}
