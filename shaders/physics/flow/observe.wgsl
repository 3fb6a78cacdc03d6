// One quantity in the cells, and on the walls in the ring.

fn faceX(i: i32, row: i32) -> f32 {
  let r = radius(f32(i));
  return (psi[streamSlot(i, row + 1)] - psi[streamSlot(i, row)]) / (select(r, 1.0, r == 0.0) * DY);
}

fn faceY(column: i32, j: i32) -> f32 {
  return (psi[streamSlot(column, j)] - psi[streamSlot(column + 1, j)]) / (radius(f32(column) + 0.5) * DX);
}

fn cornerVorticity(i: i32, j: i32) -> f32 {
  let onSide = !PERIODIC_X && (i == 0 || i == NX);
  let onEnd = !PERIODIC_Y && (j == 0 || j == NY);
  let column = f32(i);
  let row = f32(j);
  let left = select(0.0, faceY(0, j) - leftSpeed(row), i == 0 && LEFT_DRAG > 0.0);
  let right = select(0.0, rightSpeed(row) - faceY(NX - 1, j), i == NX && RIGHT_DRAG > 0.0);
  let bottom = select(0.0, bottomSpeed(column) - faceX(i, 0), j == 0 && BOTTOM_DRAG > 0.0);
  let top = select(0.0, faceX(i, NY - 1) - topSpeed(column), j == NY && TOP_DRAG > 0.0);
  let shear = 2.0 * ((left + right) / DX + (bottom + top) / DY);
  if (THROUGH) {
    let inside = insideOutflow(i, j);
    return radius(column) * vorticity[around(inside.x, inside.y)] + shear;
  }
  return select(radius(column) * vorticity[around(i, j)], shear, onSide || onEnd);
}

fn run(column: i32, row: i32) {
  let cell = vec2i(column - 1, row - 1);
  let cells = vec2i(NX, NY);
  // The corners on either side, which are the same on a wall; and the cells, which differ on a periodic side.
  let low = max(cell, vec2i(0));
  let high = min(cell + 1, cells);
  let own = clamp(cell, vec2i(0), cells - 1);
  let far = clamp(vec2i(wrapped(cell.x, NX, PERIODIC_X), wrapped(cell.y, NY, PERIODIC_Y)), vec2i(0), cells - 1);
  var velocity = vec2f(0.0);
  var stream = 0.0;
  var omega = 0.0;
  for (var n = 0; n < 4; n++) {
    let second = vec2((n & 1) == 1, n >= 2);
    let corner = select(low, high, second);
    let centre = select(own, far, second);
    velocity += 0.25 * vec2f(faceX(corner.x, centre.y), faceY(centre.x, corner.y));
    stream += 0.25 * psi[streamSlot(corner.x, corner.y)];
    omega += 0.25 * cornerVorticity(corner.x, corner.y);
  }
  let along = vec2f(own) + 0.5;
  if (cell.x < 0 && LEFT_DRAG > 0.0) { velocity.y = leftSpeed(along.y); }
  if (cell.x == NX && RIGHT_DRAG > 0.0) { velocity.y = rightSpeed(along.y); }
  if (cell.y < 0 && BOTTOM_DRAG > 0.0) { velocity.x = bottomSpeed(along.x); }
  if (cell.y == NY && TOP_DRAG > 0.0) { velocity.x = topSpeed(along.x); }
  observed[at(cell.x, cell.y)] = array(velocity.x, velocity.y, length(velocity), stream, omega)[i32(params.quantity)];
}
