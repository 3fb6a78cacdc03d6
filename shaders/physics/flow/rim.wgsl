// Fills one corner of a side, or beyond a periodic seam; rim.ts gives the conditions and the table `given`.

// Where the table holds a corner, or -1 if it is not on a wall or an inflow.
fn givenSlot(i: i32, j: i32) -> i32 {
  if (!PERIODIC_X && !LEFT_OUTFLOW && i == 0) { return j; }
  if (!PERIODIC_X && !RIGHT_OUTFLOW && i == NX) { return SIDE_LENGTH + j; }
  if (!PERIODIC_Y && !BOTTOM_OUTFLOW && j == 0) { return 2 * SIDE_LENGTH + i; }
  if (!PERIODIC_Y && !TOP_OUTFLOW && j == NY) { return 3 * SIDE_LENGTH + i; }
  return -1;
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
    psi[k] = psi[at(inside.x, inside.y)] + jump;
  }
}
