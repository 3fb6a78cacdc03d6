// Holds a wall cell at its liquidus or solidus while a film of the other phase grows or shrinks in it.

fn exchangeWithFilm(k: i32, slot: i32) {
  let level = cuts[LEVEL + k];
  let side = sign(level);
  let phase = i32(level < 0.0);
  let before = max(side * film[slot], 0.0);
  film[slot] = 0.0;
  wishes[slot] = 0.0;
  if (abs(level) <= NEAR) { return; }
  var excess = 0.0;
  var resistance = 0.0;
  var rejected: array<f32, SPECIES>;
  for (var n = 0; n < SPECIES; n++) {
    let ratio = select(max(PARTITIONS[n], LEAST_RATIO), 1.0, phase == 0);
    let u = values[valuesOf(n, phase) + k] / ratio;
    rejected[n] = (1.0 - PARTITIONS[n]) * u + LATENTS[n];
    excess += LIQUIDUS_SLOPES[n] * u;
    resistance += abs(LIQUIDUS_SLOPES[n] * rejected[n] / ratio);
  }
  wishes[slot] = max(side * excess / resistance, -before);
  let growth = min(wishes[slot], min(MOST_GROWTH, 1.0 - before));
  film[slot] = side * (before + growth);
  if (growth == 0.0) { return; }
  for (var n = 0; n < SPECIES; n++) {
    let debt = booksOf(n) + DEBT + k;
    let given = select(-growth / max(before, 1e-30) * books[debt], side * growth * rejected[n], growth > 0.0);
    values[valuesOf(n, phase) + k] += given;
    books[debt] -= given;
  }
}

fn run(index: i32, unused: i32) {
  let alongX = params.axis == 0.0;
  for (var end = 0; end < 2; end++) {
    if (CONDUCTS[2 * i32(params.axis) + end] != 0.0) { exchangeWithFilm(cellInside(alongX, end == 1, index, 0), faceSlot(alongX, end == 1, index)); }
  }
}
