// The potential in the cells and on the walls, or else the flux through the walls.

fn potentialIn(i: i32, j: i32) -> f32 {
  return cellPotential(i, j, value[at(i, j)], remainderAt(at(i, j))).x;
}

fn run(column: i32, row: i32) {
  let place = vec2i(column, row) - 1;
  let near = clamp(place, vec2i(0), vec2i(NX, NY) - 1);
  let beyond = place != near;
  var u = potentialIn(near.x, near.y);
  if (PERIODIC_X || PERIODIC_Y) {
    // A periodic side lies midway between two cells.
    let far = clamp(vec2i(wrapped(place.x, NX, PERIODIC_X), wrapped(place.y, NY, PERIODIC_Y)), vec2i(0), vec2i(NX, NY) - 1);
    u = 0.5 * (u + potentialIn(far.x, far.y));
  }
  var wall = vec3f(0.0, 0.0, u);
  if (beyond.x != beyond.y) { wall = inflowThrough(wallFaceAt(beyond.x, any(place > near), select(near.x, near.y, beyond.x)), u); }
  observed[at(place.x, place.y)] = select(wall.z, wall.x, params.flux > 0.0);
}
