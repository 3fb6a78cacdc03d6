// A change below the last digit of a value would be lost at every step. params.dither, spread evenly over
// (-1/2, 1/2) from step to step, rounds it up as often as it deserves.
fn dithered(value: f32, change: f32) -> f32 {
  let lastDigit = bitcast<f32>(bitcast<u32>(value) & 0x7f800000u) * 0x1p-23f;
  return value + rounded(change + params.dither * lastDigit);
}
