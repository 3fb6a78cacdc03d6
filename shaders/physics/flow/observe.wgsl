// One quantity in the cells, and on the walls in the ring.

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
  let held = holds(own.x, own.y);
  if (cell.x < 0 && held.x) { velocity.y = leftSpeed(along.y); }
  if (cell.x == NX && held.y) { velocity.y = rightSpeed(along.y); }
  if (cell.y < 0 && held.z) { velocity.x = bottomSpeed(along.x); }
  if (cell.y == NY && held.w) { velocity.x = topSpeed(along.x); }
  observed[at(cell.x, cell.y)] = array(velocity.x, velocity.y, length(velocity), stream, omega)[i32(params.quantity)];
}
