// One factor of the steady iteration on a line of cells; relax.ts gives the equations.

const CELLS = select(NY, NX, ALONG_X);
const CLOSED = select(PERIODIC_Y, PERIODIC_X, ALONG_X);

fn slotOf(line: i32, k: i32) -> i32 {
  return select(at(line, k), at(k, line), ALONG_X);
}

fn radiusAt(place: f32) -> f32 {
  return select(1.0, radius(place), ALONG_X);
}

fn slopeOf(slot: i32) -> f32 {
  if (SLOPED) { return slopes[params.own + slot]; }
  return 1.0;
}

// How fast a cell's own change leaves through the face before it and the face after it.
fn lossesOf(line: i32, k: i32) -> vec2f {
  let start = 2 * params.own + select(LENGTH, 0, ALONG_X);
  let before = radiusAt(f32(k)) * links[start + 2 * COUNT * LENGTH + slotOf(line, k)];
  let after = radiusAt(f32(k + 1)) * links[start + slotOf(line, wrapped(k + 1, CELLS, CLOSED))];
  return slopeOf(slotOf(line, k)) * vec2f(before, after);
}

// With `seam` forced round a closed line, and `weight` of the increments. Returns the flux that the seam would then have.
fn solve(line: i32, seam: f32, weight: f32, stores: bool) -> f32 {
  var kept = select(1.0, 0.0, CLOSED);
  var passed = seam;
  for (var k = 0; k < CELLS; k++) {
    let slot = slotOf(line, k);
    let losses = lossesOf(line, k);
    let mass = radiusAt(f32(k) + 0.5);
    let atSeam = CLOSED && k == CELLS - 1;
    let excess = mass + kept * losses.x;
    let gain = 1.0 / (excess + select(losses.y, 0.0, atSeam));
    let offset = gain * (weight * mass * increments[params.own + slot] + passed - select(0.0, seam, atSeam));
    offsets[slot] = offset;
    gains[slot] = gain;
    kept = excess * gain;
    passed = losses.y * offset;
  }
  var returned = 0.0;
  var leaving = 0.0;
  for (var k = CELLS - 1; k >= 0; k--) {
    let slot = slotOf(line, k);
    let change = offsets[slot] + gains[slot] * returned;
    let losses = change * lossesOf(line, k);
    returned = losses.x;
    leaving = select(leaving, losses.y, k == CELLS - 1);
    if (stores) { increments[params.own + slot] = slopeOf(slot) * change; }
  }
  return leaving - returned;
}

fn run(line: i32, unused: i32) {
  var seam = 0.0;
  if (CLOSED) { seam = solve(line, 0.0, 1.0, false) / (1.0 - solve(line, 1.0, 0.0, false)); }
  _ = solve(line, seam, 1.0, true);
}
