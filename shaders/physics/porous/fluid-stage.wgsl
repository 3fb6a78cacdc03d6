// One stage of a step: the new density and energy of a cell, and the state that they give.

// What rounding drops stays in `rests`.
fn grow(k: i32, rate: f32) -> f32 {
  let change = select(0.0, params.carry * rests[2 * PLANE + k], params.carry > 0.0) + params.gain * rate;
  let owed = rounded(rests[k] + change);
  let value = rounded(state[k] + owed);
  rests[k] = owed - rounded(value - state[k]);
  rests[2 * PLANE + k] = change;
  state[k] = value;
  return value;
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let place = vec2f(f32(i), f32(j));
  let drawn = wellDraw(place.x, place.y) * (state[PLANE + k] - capacityIn(k) * state[WARMTH + k]) / state[k];
  let wells = vec2f(wellRate(place.x, place.y), wellContent(place.x, place.y) - drawn);
  var gain = vec2f(0.0);
  var gained = wells;
  for (var axis = 0; axis < 2; axis++) {
    let low = faceAround(2 * axis, i, j);
    let high = faceAround(2 * axis + 1, i, j);
    let before = vec2f(fluxes[low.slot], fluxes[2 * PLANE + low.slot]);
    let after = vec2f(fluxes[high.slot], fluxes[2 * PLANE + high.slot]);
    gain += before - after;
    gained += low.inward * before + high.inward * after;
  }
  ledger[k] += params.weight * gained.x;
  ledger[PLANE + k] += params.weight * gained.y;
  let rates = (gain + wells) / (rock[POROSITY + k] * volumeOf(i));
  let density = grow(k, rates.x);
  let warmth = warmthOf(density, grow(PLANE + k, rates.y), capacityIn(k), state[WARMTH + k]);
  state[WARMTH + k] = warmth;
  state[PRESSURE + k] = pressureAt(density, warmth);
  state[FLUIDITY + k] = fluidityAt(density, warmth);
  state[CONDUCTIVITY + k] = conductivityAt(place.x + 0.5, place.y + 0.5, density, warmth);
}
