// A fluid with an equation of state, in a cell and on a face; fluid.ts describes the members.

struct Passage { volume: f32, density: f32, warmth: f32, link: f32, conduction: f32, heat: f32 }

// Of the rock, per volume of pores.
fn capacityIn(k: i32) -> f32 {
  return ROCK_CAPACITY * (1.0 / rock[POROSITY + k] - 1.0);
}

fn nudgeOf(warmth: f32) -> f32 {
  return NUDGE * (WARMTH_SCALE + abs(warmth));
}

fn warmthOf(density: f32, energy: f32, capacity: f32, guess: f32) -> f32 {
  var warmth = guess;
  var change = 0.0;
  for (var n = 0; n < MOST_TRIES; n++) {
    let nudge = nudgeOf(warmth);
    let here = energyAt(density, warmth);
    change = (energy - here - capacity * warmth) / ((energyAt(density, warmth + nudge) - here) / nudge + capacity);
    warmth += change;
    if (abs(change) <= SETTLED * nudge) { break; }
  }
  return select(notANumber(), warmth, abs(change) <= nudgeOf(warmth));
}

fn densityOf(pressure: f32, warmth: f32, guess: f32) -> f32 {
  var density = guess;
  for (var n = 0; n < MOST_TRIES; n++) {
    let here = pressureAt(density, warmth);
    let change = (pressure - here) * SQUEEZE / (pressureAt(density * (1.0 + SQUEEZE), warmth) - here);
    density *= 1.0 + max(change, -0.5);
    if (abs(change) <= SETTLED * NUDGE) { return density; }
  }
  return notANumber();
}

// Density, temperature and pressure.
fn wallState(face: Face) -> vec3f {
  let held = holdsWarmth(face.side, face.along) != 0.0;
  let warmth = select(state[WARMTH + face.low], wallWarmth(face.side, face.along), held);
  var density = state[face.low];
  if (holdsPressure(face.side, face.along) != 0.0) {
    let pressure = wallPressure(face.side, face.along);
    return vec3f(densityOf(pressure, warmth, density), warmth, pressure);
  }
  if (givesDensity(face.side, face.along) != 0.0) { density = wallDensity(face.side, face.along, warmth); }
  return vec3f(density, warmth, pressureAt(density, warmth));
}

fn wallPassage(face: Face) -> Passage {
  let k = face.low;
  if (!HAS_SIDES) { return Passage(0.0, state[k], state[WARMTH + k], 0.0, 0.0, 0.0); }
  let own = vec3f(state[k], state[WARMTH + k], state[PRESSURE + k]);
  let wall = wallState(face);
  let link = isOpen(face.side, face.along) * conductanceOf(face, state[FLUIDITY + k], state[FLUIDITY + k]);
  let driven = link * (face.inward * (wall.z - own.z) + own.x * fallAcross(face));
  let given = face.inward * face.area * wallMassFlux(face.side, face.along);
  let upwind = select(own, wall, face.inward * (driven + given) > 0.0);
  let conduction = holdsWarmth(face.side, face.along) * state[CONDUCTIVITY + k] * face.area / face.gap;
  return Passage(driven + given / upwind.x, upwind.x, upwind.y, link, conduction, conduction * face.inward * (wall.y - own.y));
}

fn upwindValue(cells: vec3i, reach: f32) -> f32 {
  return state[cells.y] + reach * korenRise(state[cells.y] - state[cells.x], state[cells.z] - state[cells.y]);
}

fn passageAt(face: Face, lag: f32) -> Passage {
  if (face.inward != 0.0) { return wallPassage(face); }
  let fluidity = 0.5 * (state[FLUIDITY + face.low] + state[FLUIDITY + face.high]);
  let link = conductanceOf(face, fluidity, fluidity);
  let weight = 0.5 * (state[face.low] + state[face.high]) * fallAcross(face);
  let volume = link * (state[PRESSURE + face.low] - state[PRESSURE + face.high] + weight);
  let cells = cellsPast(face, volume > 0.0);
  let reach = max(0.0, 1.0 - 2.0 * lag * abs(volume) / (rock[POROSITY + cells.y] * face.area * face.gap));
  let conduction = 2.0 * inSeries(state[CONDUCTIVITY + face.low], state[CONDUCTIVITY + face.high]) * face.area / face.gap;
  let heat = conduction * (state[WARMTH + face.low] - state[WARMTH + face.high]);
  return Passage(volume, upwindValue(cells, reach), upwindValue(WARMTH + cells, reach), link, conduction, heat);
}
