// The particles of each row and their matrix; population.ts gives the layout.

// The matrix of the row that loadMatrix was last called for.
var<private> concentrations: array<f32, SOLUTES>;
var<private> diffusivities: array<f32, SOLUTES>;
var<private> matrixShare: f32;

fn slot(phase: i32, i: i32, row: i32) -> i32 {
  return (phase * (CLASSES + 1) + i) * ROWS + row;
}

fn stateSlot(phase: i32, which: i32, row: i32) -> i32 {
  return (SOLUTES + phase * STATE_WIDTH + which) * ROWS + row;
}

fn propertyOf(phase: i32, which: i32, row: i32) -> f32 {
  return properties[(SOLUTES + phase * PROPERTY_WIDTH + which) * ROWS + row];
}

fn ofClass(i: i32, which: i32) -> f32 {
  return classes[i * CLASS_WIDTH + which];
}

fn shareOf(phase: i32, solute: i32) -> f32 {
  return SHARES[phase * SOLUTES + solute];
}

fn contentOf(phase: i32, solute: i32) -> f32 {
  return CONTENTS[phase * SOLUTES + solute];
}

fn loadMatrix(row: i32) {
  matrixShare = 1.0;
  for (var p = 0; p < PHASES; p++) { matrixShare -= state[stateSlot(p, FRACTION, row)]; }
  for (var e = 0; e < SOLUTES; e++) {
    concentrations[e] = state[e * ROWS + row] / matrixShare;
    diffusivities[e] = properties[e * ROWS + row];
  }
}

fn saturationOf(phase: i32, row: i32) -> f32 {
  var sum = -propertyOf(phase, SOLUBILITY, row);
  for (var e = 0; e < SOLUTES; e++) { sum += shareOf(phase, e) * log(concentrations[e]); }
  return sum;
}
