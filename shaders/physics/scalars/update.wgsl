// One stage of a step in a cell; update.ts gives the method.

alias Amounts = array<f32, COUNT>;

fn finiteOrZero(value: f32) -> f32 {
  return select(value, 0.0, notFinite(value));
}

fn inflowOf(n: i32, i: i32, j: i32) -> f32 {
  let k = at(i, j);
  let alongX = 2 * n * LENGTH;
  let alongY = alongX + LENGTH;
  let east = radius(f32(i + 1)) * fluxes[alongX + around(i + 1, j)];
  let sideways = rounded(radius(f32(i)) * fluxes[alongX + k] - east) / radius(f32(i) + 0.5);
  let inflow = sideways + rounded(fluxes[alongY + k] - fluxes[alongY + around(i, j + 1)]);
  if (TWO_STAGES && params.second != 0.0) { return inflow - 2.0 * earlier[n * LENGTH + k]; }
  return inflow;
}

fn solveReactions(explicitTotals: Amounts, place: vec2f, state: State) -> Amounts {
  var totals = explicitTotals;
  var entries = jacobianAt(place, state);
  var drifts = driftAt(place, state);
  for (var q = 0; q < COUNT * COUNT; q++) { entries[q] = finiteOrZero(params.dt * entries[q]); }
  var stiffness = 0.0;
  for (var n = 0; n < COUNT; n++) {
    var loops = 0.0;
    for (var m = 0; m < COUNT; m++) { loops += select(abs(entries[n * COUNT + m] * entries[m * COUNT + n]), 0.0, m == n); }
    stiffness = max(stiffness, min(abs(entries[n * COUNT + n]) + sqrt(loops), 1e6));
  }
  let gamma = STIFF_GAMMA * (1.0 - 1.0 / (1.0 + stiffness * stiffness));
  for (var n = 0; n < COUNT; n++) {
    for (var m = 0; m < COUNT; m++) { entries[n * COUNT + m] = f32(m == n) - gamma * entries[n * COUNT + m]; }
    totals[n] += (gamma - params.ahead) * (1.0 - 2.0 * params.second) * finiteOrZero(params.dt * params.dt * drifts[n]);
  }
  for (var n = 0; n < COUNT; n++) {
    entries[n * COUNT + n] = max(entries[n * COUNT + n], LEAST_PIVOT);
    for (var row = n + 1; row < COUNT; row++) {
      let factor = entries[row * COUNT + n] / entries[n * COUNT + n];
      for (var m = n + 1; m < COUNT; m++) { entries[row * COUNT + m] -= factor * entries[n * COUNT + m]; }
      totals[row] -= factor * totals[n];
    }
  }
  for (var back = 0; back < COUNT; back++) {
    let n = COUNT - 1 - back;
    for (var m = n + 1; m < COUNT; m++) { totals[n] -= entries[n * COUNT + m] * totals[m]; }
    totals[n] /= entries[n * COUNT + n];
  }
  return totals;
}

// Leaves the increment for ADI, or else applies it.
fn settle(slot: i32, increment: f32, least: f32, most: f32) {
  let down = gapTo(slot, least);
  let up = gapTo(slot, most);
  if (!APPLIES) {
    let pressed = BOUNDED && ((down >= 0.0 && increment < 0.0) || (up <= 0.0 && increment > 0.0));
    increments[slot] = select(increment, 0.0, pressed);
    if (BOUNDED) {
      slopes[slot] = f32(least < most && !(PINS && pressed));
      slopes[COUNT * LENGTH + slot] = select(0.0, increment, pressed);
    }
    return;
  }
  let second = TWO_STAGES && params.second != 0.0;
  var change = increment;
  if (BOUNDED && !GATHERS) { change += slopes[COUNT * LENGTH + slot]; }
  if (second) { change = 0.5 * (earlier[slot] + change); }
  let high = base[slot];
  let small = rounded(remainder[slot] + change);
  let total = rounded(high + small);
  var result = vec2f(total, small - rounded(total - high));
  if (BOUNDED) {
    let allowed = min(max(change, down), up);
    supplied[slot] += select(params.weight, 1.0, second) * (allowed - change);
    result = select(result, vec2f(select(most, least, change < down), 0.0), change < down || change > up);
    change = allowed;
  }
  base[slot] = result.x;
  remainder[slot] = result.y;
  if (TWO_STAGES) { earlier[slot] = change; }
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let place = vec2f(f32(i), f32(j)) + 0.5;
  let state = stateAt(k);
  var changes: Amounts;
  for (var n = 0; n < COUNT; n++) {
    if (GATHERS) { changes[n] = rounded(inflowOf(n, i, j)); } else { changes[n] = increments[n * LENGTH + k]; }
  }
  if (GATHERS && HAS_SOURCE) {
    var totals = sourceAt(place, state);
    for (var n = 0; n < COUNT; n++) { totals[n] = changes[n] + params.dt * totals[n]; }
    if (REACTS) { totals = solveReactions(totals, place, state); }
    for (var n = 0; n < COUNT; n++) { supplied[n * LENGTH + k] += params.weight * (rounded(totals[n]) - changes[n]); }
    changes = totals;
  }
  var least = lowerAt(place, state);
  var most = upperAt(place, state);
  for (var n = 0; n < COUNT; n++) { settle(n * LENGTH + k, changes[n], least[n], most[n]); }
}
