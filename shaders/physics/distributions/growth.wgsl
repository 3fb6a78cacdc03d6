// The growth at a class's lower face, and the limited slope of its number; growth.ts gives the equations.

fn excessOf(phase: i32, e: i32) -> f32 {
  return contentOf(phase, e) / concentrations[e] - 1.0;
}

fn scarcestOf(phase: i32) -> i32 {
  var scarce = 0;
  var least = 3e38;
  for (var e = 0; e < SOLUTES; e++) {
    let supply = diffusivities[e] / excessOf(phase, e);
    if (shareOf(phase, e) > 0.0 && supply < least) {
      scarce = e;
      least = supply;
    }
  }
  return scarce;
}

// exp(z) - 1, with its digits near 0.
fn riseOf(z: f32) -> f32 {
  return select(exp(z) - 1.0, z * (1.0 + z * (0.5 + z / 6.0)), abs(z) < 0.03);
}

fn growthRate(phase: i32, goal: f32) -> f32 {
  let scarce = scarcestOf(phase);
  let share = shareOf(phase, scarce);
  let excess = excessOf(phase, scarce);
  let diffusivity = diffusivities[scarce];
  let alone = min(goal / share, log(1.0 + 0.5 * excess));
  var z = select(alone, max(alone, 0.0), ITERATIONS > 0);
  for (var n = 0; n < ITERATIONS; n++) {
    let rise = riseOf(z);
    let g = -diffusivity * rise / (excess - rise);
    let fall = diffusivity * exp(z) * (excess / (excess - rise)) / (excess - rise);
    var misfit = share * z - goal;
    var slope = share;
    for (var e = 0; e < SOLUTES; e++) {
      if (e == scarce || shareOf(phase, e) == 0.0) { continue; }
      let room = diffusivities[e] - g;
      let ratio = max(1.0 - g * excessOf(phase, e) / room, LEAST_RATIO);
      misfit += shareOf(phase, e) * log(ratio);
      slope += shareOf(phase, e) * excessOf(phase, e) * (diffusivities[e] / room) * (fall / room) / ratio;
    }
    z = clamp(z - misfit / slope, min(alone, 0.0), max(alone, 0.0));
  }
  return -diffusivity * riseOf(z) / (excess - riseOf(z));
}

fn run(index: i32, phase: i32) {
  let i = index / ROWS;
  let row = index % ROWS;
  loadMatrix(row);
  let k = slot(phase, i, row);
  growth[k] = growthRate(phase, propertyOf(phase, CAPILLARITY, row) / ofClass(i, FACE) - saturationOf(phase, row));
  let below = number[k] - number[select(k, k - ROWS, i > 0)];
  let above = number[k + ROWS] - number[k];
  let size = min(min(abs(below), abs(above)), 0.25 * abs(below + above));
  slopes[k] = select(0.0, sign(above) * size, LIMITED && sign(below) == sign(above));
}
