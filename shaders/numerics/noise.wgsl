// From -1 to 1, the same for a cell at every step.

fn scrambled(value: u32) -> u32 {
  let state = value * 747796405u + 2891336453u;
  let word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

fn noiseAt(i: i32, j: i32) -> f32 {
  let bits = scrambled(bitcast<u32>(i) + scrambled(bitcast<u32>(j) + scrambled(u32(NOISE_SEED))));
  return f32(bits >> 8u) * 0x1p-23f - 1.0;
}
