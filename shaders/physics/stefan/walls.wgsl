// Puts each wall's temperature into the ring, and adds its heat to the ledger.

fn run(index: i32, unused: i32) {
  let alongX = params.axis == 0.0;
  for (var end = 0; end < 2; end++) {
    let high = end == 1;
    if (!conducts(alongX, high)) { continue; }
    let k = cellInside(alongX, high, index, 0);
    let slot = ledgerSlot(alongX, high, index);
    if (NUCLEATES) { exchangeWithFilm(k, slot); }
    let wall = wallBeside(alongX, high, index, k, temperature[k]);
    let ring = cellInside(alongX, high, index, -1);
    temperature[ring] = wall.temperature;
    next[ring] = wall.temperature;
    ledger[slot] += params.dt * wall.flux;
  }
}

// Holds a cell at the melting point while a film of the other phase grows or shrinks in it.
fn exchangeWithFilm(k: i32, slot: i32) {
  let side = select(1.0, -1.0, phi[k] < 0.0);
  let before = max(side * film[slot], 0.0);
  let perKelvin = side * capacityAt(k) / LATENT;
  let after = select(before, clamp(before - perKelvin * temperature[k], 0.0, 1.0), abs(phi[k]) > 1.0);
  temperature[k] += (after - before) / perKelvin;
  film[slot] = side * after;
}
