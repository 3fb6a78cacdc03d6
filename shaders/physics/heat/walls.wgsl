// Heat through the walls; walls.ts gives the laws.

// What enters per area, how fast that falls as the cell's potential rises, and the wall's temperature.
struct Wall { flux: f32, conductance: f32, temperature: f32 }

// `terms` are the wall or ambient temperature, the flux, the heat transfer coefficient and the emissivity.
fn wallLaw(law: i32, terms: vec4f, spacing: f32, u: f32) -> Wall {
  let halfCell = 2.0 / spacing;
  if (law == INSULATED) { return Wall(0.0, 0.0, temperatureOf(u)); }
  // min and max would drop a NaN.
  let held = select(potentialAt(terms.x), terms.x, notFinite(terms.x));
  if (law == HELD || (PARTLY_HELD && terms.z < HELD_BELOW)) { return Wall(halfCell * (held - u), halfCell, terms.x); }
  if (law == HEATED) { return Wall(terms.y, 0.0, temperatureOf(u + terms.y / halfCell)); }

  var wall = Wall(0.0, 0.0, temperatureOf(u));
  let ambient = terms.x + TEMPERATURE_OFFSET;
  for (var iteration = 0; iteration < select(EXCHANGE_ITERATIONS, RADIATION_ITERATIONS, law == RADIATING); iteration++) {
    var secant = terms.z;
    var outer = terms.z;
    if (law == RADIATING) {
      let surface = max(wall.temperature + TEMPERATURE_OFFSET, 0.0);
      secant += terms.w * (ambient + surface) * (ambient * ambient + surface * surface);
      outer += 4.0 * terms.w * surface * surface * surface;
    }
    let inner = halfCell * mix(SOLID_CONDUCTIVITY, 1.0, fractionAt(wall.temperature));
    let offered = terms.y + secant * (terms.x - wall.temperature);
    let taken = halfCell * (potentialAt(wall.temperature) - u);
    let share = 1.0 / (inner + outer);
    wall = Wall((inner * offered + outer * taken) * share, halfCell * outer * share, wall.temperature + (offered - taken) * share);
  }
  return wall;
}

// The wall at the low or high end of row or column number `index`.
fn wallAt(alongX: bool, high: bool, index: i32, u: f32) -> Wall {
  let s = f32(index) + 0.5;
  if (alongX) {
    if (high) { return wallLaw(RIGHT_LAW, vec4f(rightTemperature(s), rightFlux(s), rightTransfer(s), rightEmissivity(s)), DX, u); }
    return wallLaw(LEFT_LAW, vec4f(leftTemperature(s), leftFlux(s), leftTransfer(s), leftEmissivity(s)), DX, u);
  }
  if (high) { return wallLaw(TOP_LAW, vec4f(topTemperature(s), topFlux(s), topTransfer(s), topEmissivity(s)), DY, u); }
  return wallLaw(BOTTOM_LAW, vec4f(bottomTemperature(s), bottomFlux(s), bottomTransfer(s), bottomEmissivity(s)), DY, u);
}

// Where the heat through a wall face is added up.
fn ledgerSlot(alongX: bool, high: bool, index: i32) -> i32 {
  return select(2 * NY + i32(high) * NX, i32(high) * NY, alongX) + index;
}
