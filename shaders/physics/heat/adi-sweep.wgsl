// Solves change = known + dt (conduction along one line at H + change) by Newton's method.

var<private> worstMiss: f32;
// The iteration, counted over all attempts.
var<private> turn: i32;

fn isMelting(state: vec2f) -> bool {
  return state.x > 0.0 && state.y < 0.0;
}

fn lineLength() -> i32 {
  return LINE_LENGTH;
}

fn slotOf(line: i32, k: i32) -> i32 {
  return select(at(line, k), at(k, line), ALONG_X);
}

fn weightAt(position: f32) -> f32 {
  return select(1.0, radius(position), ALONG_X);
}

fn storedAt(slot: i32) -> vec2f {
  return vec2f(enthalpy[slot], remainder[slot]);
}

fn rowOf(line: i32, k: i32) -> Row {
  let slot = slotOf(line, k);
  let guess = change[slot];
  let state = stateOf(storedAt(slot), guess);
  let mass = weightAt(f32(k) + 0.5);
  return Row(mass, slopeOf(state), potentialOf(state), mass * (known[slot] - guess));
}

fn conductanceOf(line: i32, k: i32) -> f32 {
  return params.dt * weightAt(f32(k)) / (SPACING * SPACING);
}

fn endWeight(high: bool) -> f32 {
  return weightAt(select(0.0, f32(LINE_LENGTH), high)) / SPACING;
}

fn endOf(line: i32, high: bool, u: f32) -> vec2f {
  let wall = wallAt(ALONG_X, high, line, u);
  return params.dt * endWeight(high) * vec2f(wall.flux, wall.conductance);
}

fn correct(line: i32, k: i32, correction: f32) -> f32 {
  let slot = slotOf(line, k);
  let guess = change[slot];
  var kept = correction;
  if (MELTS || NONLINEAR_WALLS) {
    let stored = storedAt(slot);
    let before = stateOf(stored, guess);
    let rise = slopeOf(before) * correction;
    let reached = stateOf(stored, guess + correction);
    let after = potentialOf(reached);
    var miss = abs(after - potentialOf(before) - rise);
    if (NONLINEAR_WALLS && (k == 0 || k == LINE_LENGTH - 1)) { miss += WALL_SHARE * abs(rise); }
    miss -= ROUND_OFF * (abs(after) + abs(guess) + abs(correction));
    worstMiss = max(worstMiss, miss);
    let waits = turn >= FREE_ITERATIONS && ((k + turn + (turn >> 2u)) & 3) == 0;
    if (waits && isMelting(before) && !isMelting(reached) && miss > params.tolerance) { kept = 0.0; }
  }
  change[slot] = guess + kept;
  return weightAt(f32(k) + 0.5) * (guess + correction - known[slot]);
}

fn run(line: i32, unused: i32) {
  let pending = PENDING + line;
  if (params.attempt > 0.0 && ledger[pending] == 0.0) { return; }
  var entered = vec2f(0.0);
  for (var iteration = 0; iteration < ITERATIONS; iteration++) {
    worstMiss = 0.0;
    turn = i32(params.attempt) * ITERATIONS + iteration;
    entered = solveLine(line);
    if (worstMiss <= params.tolerance) { break; }
  }
  let unsolved = worstMiss > params.tolerance;
  let resumes = unsolved && params.attempt < f32(ATTEMPTS - 1);
  ledger[pending] = f32(resumes);
  if (resumes) { return; }

  var visited = 0;
  for (var k = 0; k < LINE_LENGTH; k++) {
    let slot = slotOf(line, k);
    if (ALONG_X) {
      known[slot] = change[slot] - other[slot];
    } else {
      let stored = added(storedAt(slot), change[slot]);
      other[slot] = potentialOf(stateOf(stored, 0.0));
      if (params.commit > 0.0) {
        enthalpy[slot] = stored.x;
        remainder[slot] = stored.y;
      }
    }
    visited += 1 + i32(params.zero);
  }
  // Some drivers cut long loops short.
  if (unsolved || visited != LINE_LENGTH) { ledger[FAILED] = 1.0; }
  if (LOW_OPEN) { ledger[ledgerSlot(ALONG_X, false, line)] += params.weight * entered.x / endWeight(false); }
  if (HIGH_OPEN) { ledger[ledgerSlot(ALONG_X, true, line)] += params.weight * entered.y / endWeight(true); }
}
