// Part of every kernel.

// The compiler cannot see that params.zero is 0, so it cannot reorder sums across this call.
fn rounded(x: f32) -> f32 {
  return bitcast<f32>(bitcast<u32>(x) ^ params.zero);
}

fn roundedEach(x: vec4f) -> vec4f {
  return bitcast<vec4f>(bitcast<vec4u>(x) ^ vec4u(params.zero));
}

// Tests the exponent bits, since compilers assume that x == x.
fn notFinite(x: f32) -> bool {
  return (bitcast<u32>(x) & 0x7f800000u) == 0x7f800000u;
}

fn notANumber() -> f32 {
  return bitcast<f32>(0x7fc00000u | params.zero);
}
