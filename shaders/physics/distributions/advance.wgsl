// One step of a row; advance.ts gives the equations.

// Rows of a linear system, each ending with its right-hand side.
var<private> system: array<array<f32, PHASES + 1>, PHASES>;

fn eliminate() {
  for (var p = 0; p < PHASES; p++) {
    for (var other = 0; other < PHASES; other++) {
      let factor = select(system[other][p] / system[p][p], 0.0, other == p);
      for (var q = 0; q <= PHASES; q++) { system[other][q] -= factor * system[p][q]; }
    }
  }
}

fn demandOf(p: i32, q: i32, e: i32) -> f32 {
  return shareOf(p, e) * (contentOf(q, e) / concentrations[e] - 1.0);
}

// The first face above a radius, or CLASSES + 1.
fn faceAbove(radius: f32) -> i32 {
  var low = 0;
  var high = CLASSES + 1;
  while (low < high) {
    let middle = (low + high) / 2;
    if (ofClass(middle, FACE) > radius) { high = middle; } else { low = middle + 1; }
  }
  return low;
}

fn run(row: i32, unused: i32) {
  loadMatrix(row);
  var drain: array<array<f32, PHASES>, PHASES>;
  var mobility: array<f32, PHASES>;
  var born: array<f32, PHASES>;
  var cradles: array<i32, PHASES>;
  for (var p = 0; p < PHASES; p++) {
    var resistance = 0.0;
    for (var e = 0; e < SOLUTES; e++) {
      resistance += demandOf(p, p, e) / diffusivities[e];
      for (var q = 0; q < PHASES; q++) { drain[p][q] += demandOf(p, q, e) / matrixShare; }
    }
    mobility[p] = 1.0 / resistance;
    let saturation = saturationOf(p, row) + 0.5 * state[stateSlot(p, TREND, row)] * params.dt;
    let nucleus = nucleusOf(p, row, saturation, params.time);
    let still = propertyOf(p, CAPILLARITY, row) / max(saturation, SLIGHT_FRACTION);
    let sized = SIZES[p] > 0.0;
    let size = select(max(nucleus.radius, still), SIZES[p] * nucleus.radius, sized);
    let cradle = max(faceAbove(size) - i32(sized), 0);
    born[p] = select(0.0, nucleus.rate * params.dt, cradle < CLASSES);
    cradles[p] = select(0, cradle, cradle < CLASSES);
    let oversize = ofClass(cradles[p], CENTRE) / max(size, UNIT_CELLS[p]);
    state[stateSlot(p, OVERSIZE, row)] = select(0.0, oversize, born[p] > SLIGHT_FRACTION * SLIGHT_FRACTION);
  }

  var shifts: array<f32, PHASES>;
  var swept: array<Swept, PHASES>;
  var falls: array<f32, PHASES>;
  for (var trial = 0; trial <= TRIALS; trial++) {
    for (var p = 0; p < PHASES; p++) { swept[p] = sweep(p, row, shifts[p], born[p], cradles[p], trial == TRIALS); }
    for (var p = 0; p < PHASES; p++) {
      falls[p] = 0.0;
      for (var q = 0; q < PHASES; q++) {
        falls[p] += drain[p][q] * swept[q].gain;
        system[p][q] = f32(p == q) + mobility[p] * drain[p][q] * swept[q].response;
      }
      system[p][PHASES] = -shifts[p] - mobility[p] * falls[p];
    }
    eliminate();
    for (var p = 0; p < PHASES; p++) { shifts[p] += system[p][PHASES] / system[p][p]; }
  }

  for (var p = 0; p < PHASES; p++) {
    for (var e = 0; e < SOLUTES; e++) { state[e * ROWS + row] -= contentOf(p, e) * swept[p].gain; }
    state[stateSlot(p, FRACTION, row)] += swept[p].gain;
  }
  loadMatrix(row);
  for (var p = 0; p < PHASES; p++) {
    let fraction = state[stateSlot(p, FRACTION, row)];
    let saturation = saturationOf(p, row);
    let peak = max(state[stateSlot(p, PEAK, row)], fraction);
    let volume = max(max(fraction, SLIGHT_SHARE * peak), SLIGHT_FRACTION);
    let change = abs(saturation - state[stateSlot(p, SATURATION, row)]);
    let allowed = ALLOWED_CHANGE * (abs(saturation) + SLIGHT_SATURATION);
    state[stateSlot(p, PEAK, row)] = peak;
    state[stateSlot(p, PILED, row)] = number[slot(p, CLASSES - 1, row)] * ofClass(CLASSES - 1, VOLUME);
    state[stateSlot(p, SATURATION, row)] = saturation;
    state[stateSlot(p, TREND, row)] = -falls[p] / params.dt;
    state[stateSlot(p, HASTE, row)] = max(swept[p].moved / (ALLOWED_MOVE * volume), change / allowed);
  }
}
