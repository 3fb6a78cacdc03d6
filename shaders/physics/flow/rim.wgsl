// Fills one corner of a side, or beyond a periodic seam; rim.ts gives the conditions and the table `given`.

// Where the table holds a corner, or -1 if it is not on a wall or an inflow.
fn givenSlot(i: i32, j: i32) -> i32 {
  let open = inOutflow(i, j);
  if (!PERIODIC_X && !open.x && i == 0) { return j; }
  if (!PERIODIC_X && !open.y && i == NX) { return SIDE_LENGTH + j; }
  if (!PERIODIC_Y && !open.z && j == 0) { return 2 * SIDE_LENGTH + i; }
  if (!PERIODIC_Y && !open.w && j == NY) { return 3 * SIDE_LENGTH + i; }
  return -1;
}

// How far psi rises to a corner of an oblique outflow from the one inside it.
fn riseTo(own: vec2i, inside: vec2i, slot: i32) -> f32 {
  let deeper = 2 * inside - own;
  let middle = old[at(inside.x, inside.y)];
  let widening = radius(0.5 * f32(own.x + inside.x)) / radius(0.5 * f32(inside.x + deeper.x));
  let upstream = (middle - old[at(deeper.x, deeper.y)]) * widening;
  return mix(old[at(own.x, own.y)] - middle, given[FADING + slot] * upstream, min(given[RATE + slot] * params.dt, 1.0));
}

fn run(along: i32, side: i32) {
  let first = -vec2i(i32(PERIODIC_X), i32(PERIODIC_Y));
  let across = select(first, vec2i(NX, NY), (side & 1) == 1);
  let corner = select(vec2i(first.x + along, across.y), vec2i(across.x, first.y + along), side < 2);
  if (corner.x > NX || corner.y > NY) { return; }
  let own = vec2i(wrapped(corner.x, NX, PERIODIC_X), wrapped(corner.y, NY, PERIODIC_Y));
  let jump = f32(sign(corner.x - own.x) + sign(corner.y - own.y)) * given[JUMP];
  let slot = givenSlot(own.x, own.y);
  let k = at(corner.x, corner.y);
  if (slot >= 0) {
    psi[k] = given[slot] + jump;
    vorticity[k] = given[VORTICITY + slot];
  } else {
    let inside = insideOutflow(own.x, own.y);
    var rise = jump;
    let place = side * SIDE_LENGTH + along;
    if (OBLIQUE && given[FADING + place] > 0.0) { rise = riseTo(own, inside, place); }
    psi[k] = psi[at(inside.x, inside.y)] + rise;
  }
}
