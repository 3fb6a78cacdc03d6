// Solves trial = known + dt (diffusion along one line at q = value + trial) by Newton's method.
// The ring of `trial` gathers what came in. That of `known` says at its low end that the line is pending, and at its
// high end that it failed.

var<private> worstMiss: f32;
// The iteration, counted over all attempts.
var<private> turn: i32;
var<private> visited: i32;

fn lineLength() -> i32 {
  return LINE_LENGTH;
}

fn cellOn(line: i32, k: i32) -> vec2i {
  return select(vec2i(line, k), vec2i(k, line), ALONG_X);
}

fn slotOf(line: i32, k: i32) -> i32 {
  return select(at(line, k), at(k, line), ALONG_X);
}

fn weightAt(position: f32) -> f32 {
  return select(1.0, radius(position), ALONG_X);
}

fn holdOf(line: i32, k: i32) -> f32 {
  let cell = cellOn(line, k);
  return weightAt(f32(k) + 0.5) * cellStorage(cell.x, cell.y);
}

fn rowOf(line: i32, k: i32) -> Row {
  let cell = cellOn(line, k);
  let slot = slotOf(line, k);
  let guess = trial[slot];
  let u = cellPotential(cell.x, cell.y, value[slot], guess);
  let hold = holdOf(line, k);
  return Row(hold, u.y, u.x, hold * (known[slot] - guess));
}

fn conductanceOf(line: i32, k: i32) -> f32 {
  let cell = cellOn(line, k);
  return params.dt * weightAt(f32(k)) * faceConductivity(ALONG_X, cell.x, cell.y) / (SPACING * SPACING);
}

fn endWeight(high: bool) -> f32 {
  return weightAt(select(0.0, f32(LINE_LENGTH), high)) / SPACING;
}

fn endOf(line: i32, high: bool, u: f32) -> vec2f {
  return params.dt * endWeight(high) * inflowThrough(wallFaceAt(ALONG_X, high, line), u).xy;
}

fn correct(line: i32, k: i32, correction: f32) -> f32 {
  let slot = slotOf(line, k);
  let guess = trial[slot];
  var kept = correction;
  if (ITERATES) {
    let cell = cellOn(line, k);
    let high = value[slot];
    let before = cellPotential(cell.x, cell.y, high, guess);
    let after = cellPotential(cell.x, cell.y, high, guess + correction);
    let rise = before.y * correction;
    var miss = abs(after.x - before.x - rise);
    if (NONLINEAR_WALLS && (k == 0 || k == LINE_LENGTH - 1)) { miss += WALL_SHARE * abs(rise); }
    miss -= ROUND_OFF * (abs(after.x) + max(before.y, after.y) * (abs(guess) + abs(correction) + HIGH_SHARE * abs(high)));
    worstMiss = max(worstMiss, miss);
    let waits = turn >= FREE_ITERATIONS && ((k + turn + (turn >> 2u)) & 3) == 0;
    if (waits && after.y > STEEPER * before.y && miss > params.tolerance) { kept = 0.0; }
  }
  trial[slot] = guess + kept;
  visited += 1 + i32(params.zero);
  return holdOf(line, k) * (guess + correction - known[slot]);
}

fn run(line: i32, unused: i32) {
  let ends = vec2i(slotOf(line, -1), slotOf(line, LINE_LENGTH));
  if (params.attempt > 0.0 && known[ends.x] == 0.0) { return; }
  if (SECOND_SWEEP && params.attempt == 0.0) {
    for (var k = 0; k < LINE_LENGTH; k++) { known[slotOf(line, k)] = trial[slotOf(line, k)] - known[slotOf(line, k)]; }
  }
  var entered = vec2f(0.0);
  for (var iteration = 0; iteration < ITERATIONS; iteration++) {
    worstMiss = 0.0;
    visited = 0;
    turn = i32(params.attempt) * ITERATIONS + iteration;
    entered = solveLine(line);
    if (worstMiss <= params.tolerance) { break; }
  }
  let unsolved = worstMiss > params.tolerance;
  let resumes = unsolved && params.attempt < f32(ATTEMPTS - 1);
  known[ends.x] = f32(resumes);
  if (resumes) { return; }

  let earlier = select(vec3f(0.0), vec3f(trial[ends.x], trial[ends.y], known[ends.y]), params.stage > 0.0);
  // Some drivers cut long loops short.
  known[ends.y] = earlier.z + f32(unsolved || visited != LINE_LENGTH);
  if (isOpenSide(ALONG_X, false)) { trial[ends.x] = earlier.x + params.weight * entered.x / endWeight(false); }
  if (isOpenSide(ALONG_X, true)) { trial[ends.y] = earlier.y + params.weight * entered.y / endWeight(true); }
}
