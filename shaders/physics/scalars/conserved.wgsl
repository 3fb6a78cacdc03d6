// Fields that are the sum of `base` and `remainder`, in planes of LENGTH slots.

alias State = array<f32, COMPONENTS>;

fn valueIn(slot: i32) -> f32 {
  return base[slot] + remainder[slot];
}

fn gapIn(start: i32, end: i32) -> f32 {
  return rounded(base[end] - base[start]) + rounded(remainder[end] - remainder[start]);
}

// From the stored value to another.
fn gapTo(slot: i32, value: f32) -> f32 {
  return rounded(value - base[slot]) - remainder[slot];
}

fn stateAt(k: i32) -> State {
  var state: State;
  for (var n = 0; n < COMPONENTS; n++) { state[n] = valueIn(k + n * LENGTH); }
  return state;
}

fn inverseAlong(axis: i32) -> f32 {
  return select(INVERSE_Y, INVERSE_X, axis == 0);
}

// As around(), and the ring for whatever lies beyond a wall.
fn slotNear(cell: vec2i) -> i32 {
  return at(clamp(wrapped(cell.x, NX, PERIODIC_X), -1, NX), clamp(wrapped(cell.y, NY, PERIODIC_Y), -1, NY));
}

fn between(value: f32, bound: f32) -> f32 {
  return clamp(value, min(bound, 0.0), max(bound, 0.0));
}

fn harmonicMean(a: f32, b: f32) -> f32 {
  return select(0.0, 2.0 * a * (b / (a + b)), a + b > 0.0);
}

// Whether the face before a cell has a cell on both hands.
fn isInnerFace(axis: i32, cell: vec2i) -> bool {
  return cellsAlong(axis) > 1 && (isPeriodic(axis) || cell[axis] > 0);
}

// The slots of the two cells before a face and the two after it.
fn slotsAcross(axis: i32, cell: vec2i) -> vec4i {
  let along = stepAlong(axis);
  return vec4i(slotNear(cell - 2 * along), slotNear(cell - along), at(cell.x, cell.y), slotNear(cell + along));
}

fn smoothRise(behind: f32, ahead: f32) -> f32 {
  let total = behind + ahead;
  let share = ahead / total;
  let mixed = share * (1.0 - share);
  return select(0.0, total * mixed * (1.0 + share) / (4.0 - 10.0 * mixed), sign(behind) * sign(ahead) > 0.0);
}

// The limited value on the face before a cell, from the values in those slots. The ring is only half a cell away.
fn faceValue(values: vec4f, axis: i32, cell: vec2i, fromBefore: bool) -> f32 {
  let upwind = select(values.wzy, values.xyz, fromBefore);
  let atWall = !isPeriodic(axis) && cell[axis] == select(cellsAlong(axis) - 1, 1, fromBefore);
  let behind = upwind.y - upwind.x;
  let slope = select(behind, 2.0 * behind, atWall);
  if (STEADY) { return upwind.y + between(smoothRise(slope, upwind.z - upwind.y), behind); }
  return upwind.y + between(korenRise(slope, upwind.z - upwind.y), behind);
}
