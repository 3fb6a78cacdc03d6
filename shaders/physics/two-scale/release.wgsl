// Adds up a crystal's rows, turns its growth into a source of heat, and finds the solute that its cell has gained.

fn run(crystal: i32, unused: i32) {
  var sums = vec3f(0.0);
  for (var j = 0; j < SIDE; j++) {
    let row = 3 * (j * COUNT + crystal);
    sums += vec3f(rows[row], rows[row + 1], rows[row + 2]);
  }
  let cells = f32(SIDE * SIDE);
  // Rounded before the difference, so that the heat released adds up to the fraction stored.
  let fraction = rounded(sums.x / cells);
  let k = coarseSlot(crystal);
  release[k] = LATENT * (fraction - crystals[FRACTION * COUNT + crystal]) / params.dt;
  crystals[FRACTION * COUNT + crystal] = fraction;
  crystals[SURFACE * COUNT + crystal] = sums.y / cells;
  crystals[FELT * COUNT + crystal] = heat[k];

  let held = heat[k] / FREEZING_RANGE - sums.z / cells + fraction;
  let excess = params.share * (held - seeds[HELD * COUNT + crystal]) * cells;
  let refund = clamp(excess / max(sums.y, 1.0), -LARGEST_REFUND, LARGEST_REFUND);
  crystals[HELD * COUNT + crystal] = held;
  crystals[REFUND * COUNT + crystal] = refund;
  crystals[REFUNDED * COUNT + crystal] += refund * sums.y / cells;
}
