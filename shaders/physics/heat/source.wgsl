// The source in each cell, with the energy that it gives added to the running totals of a band of one column.

fn run(i: i32, band: i32) {
  var released = vec2f(0.0);
  for (var j = band * BAND; j < min((band + 1) * BAND, NY); j++) {
    let placement = placementOf(at(i, j));
    let rate = placement.y * heatSource(f32(i) + 0.5, f32(j) + 0.5, placement.x);
    source[at(i, j)] = rate;
    released += vec2f(rate, abs(rate));
  }
  let slot = 2 * (band * NX + i);
  totals[slot] += params.duration * released.x;
  totals[slot + 1] += params.duration * released.y;
}
