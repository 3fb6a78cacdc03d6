// Adds the change of each crystal's temperature to w, in a block of 4 x WARMED_ROWS slots.

fn riseAt(i: i32) -> f32 {
  let crystal = clamp(i / PITCH, 0, COUNT - 1);
  return select(0.0, heat[coarseSlot(crystal)] - crystals[FELT * COUNT + crystal], i >= 0 && i < NX);
}

fn run(quad: i32, band: i32) {
  let i = 4 * quad - 1;
  let rise = vec4f(riseAt(i), riseAt(i + 1), riseAt(i + 2), riseAt(i + 3)) / FREEZING_RANGE;
  for (var j = band * WARMED_ROWS; j < min((band + 1) * WARMED_ROWS, NY); j++) {
    temperature[(j + 1) * (STRIDE / 4) + quad] += rise;
  }
}
