// One scalar's coefficients, and what moves through the face before a cell.

fn ofAxis(parts: array<f32, 2>, axis: i32) -> f32 {
  return select(parts[1], parts[0], axis == 0);
}

fn faceCentre(axis: i32, cell: vec2i) -> vec2f {
  return vec2f(cell) + 0.5 * vec2f(stepAlong(axis).yx);
}

fn diffusivityAlong(axis: i32, cell: vec2i, state: State) -> f32 {
  let parts = diffusivityAt(vec2f(cell) + 0.5, state);
  let value = select(parts[1], parts[0], axis == 0);
  return select(value, 0.0, value < 0.0);
}

// The far wall of a periodic channel has one value, so that nothing leaks through it.
fn streamAt(corner: vec2i) -> f32 {
  let far = vec2(!THROUGH && PERIODIC_X, !THROUGH && PERIODIC_Y) & (corner.yx == vec2i(NY, NX));
  let place = select(corner, vec2i(0), far);
  return stream[streamSlot(place.x, place.y)];
}

fn speedThrough(axis: i32, cell: vec2i) -> f32 {
  let place = faceCentre(axis, cell);
  let given = ofAxis(velocityAt(place, State()), axis);
  if (!CARRIED) { return given; }
  let area = radius(place.x) * select(-DX, DY, axis == 0);
  return given + select(SPEED_UNIT * (streamAt(cell + stepAlong(axis).yx) - streamAt(cell)) / area, 0.0, area == 0.0);
}

// Local Lax-Friedrichs. The middle value finds the fast waves of a flux that is not convex.
fn fluxThrough(axis: i32, cell: vec2i, state: State, before: f32, after: f32) -> f32 {
  let place = faceCentre(axis, cell);
  var low = state;
  var high = state;
  var middle = state;
  low[INDEX] = before;
  high[INDEX] = after;
  middle[INDEX] = 0.5 * (before + after);
  let ends = max(ofAxis(waveSpeedAt(place, low), axis), ofAxis(waveSpeedAt(place, high), axis));
  let speed = max(ends, ofAxis(waveSpeedAt(place, middle), axis));
  return 0.5 * (ofAxis(fluxAt(place, low), axis) + ofAxis(fluxAt(place, high), axis) - speed * (after - before));
}

// For the steady iteration: how fast first-order transport takes a change of the scalar forward and backward.
fn upwindSpeeds(axis: i32, cell: vec2i, state: State) -> vec2f {
  var speeds = vec2f(0.0);
  if (HAS_VELOCITY) { speeds = max(vec2f(1.0, -1.0) * speedThrough(axis, cell), vec2f(0.0)); }
  if (HAS_FLUX) {
    let place = faceCentre(axis, cell);
    let slope = ofAxis(fluxSlopeAt(place, state), axis);
    speeds += 0.5 * (ofAxis(waveSpeedAt(place, state), axis) + vec2f(slope, -slope));
  }
  return UPWIND_WEIGHT * speeds;
}

// One-sided beside a wall.
fn gradientAlong(axis: i32, cell: vec2i) -> f32 {
  let along = stepAlong(axis);
  let k = at(cell.x, cell.y);
  let before = nearestCell(cell.x - along.x, cell.y - along.y);
  let after = nearestCell(cell.x + along.x, cell.y + along.y);
  return gapIn(OWN + before, OWN + after) * inverseAlong(axis) / max(f32(before != k) + f32(after != k), 1.0);
}
