// Adds up a crystal's rows, and turns its growth into a source of heat.

fn run(crystal: i32, unused: i32) {
  var sums = vec2f(0.0);
  for (var j = 0; j < SIDE; j++) { sums += vec2f(rows[2 * (j * COUNT + crystal)], rows[2 * (j * COUNT + crystal) + 1]); }
  // Rounded before the difference, so that the heat released adds up to the fraction stored.
  let fraction = rounded(sums.x / f32(SIDE * SIDE));
  let k = coarseSlot(crystal);
  release[k] = LATENT * (fraction - crystals[FRACTION * COUNT + crystal]) / params.dt;
  crystals[FRACTION * COUNT + crystal] = fraction;
  crystals[SURFACE * COUNT + crystal] = sums.y / f32(SIDE * SIDE);
  crystals[FELT * COUNT + crystal] = heat[k];
}
