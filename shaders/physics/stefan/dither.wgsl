// A change below the last digit of a value would be lost at every step. params.dither, spread evenly over
// (-1/2, 1/2) from step to step, rounds it up as often as it deserves.
fn dithered(value: vec4f, change: vec4f) -> vec4f {
  let lastDigit = bitcast<vec4f>(bitcast<vec4u>(value) & vec4u(0x7f800000u)) * 0x1p-23f;
  return value + bitcast<vec4f>(bitcast<vec4u>(change + params.dither * lastDigit) ^ vec4u(params.zero));
}
