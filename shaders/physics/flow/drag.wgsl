// The links before each corner, each times 1 + (drag on its face) dt.

// The speeds into the domain at the corners of the sides in row j and column i, over the spacing.
fn entering(i: i32, j: i32) -> vec4f {
  let next = min(vec2i(i, j) + 1, vec2i(NX, NY));
  let fluxes = vec4f(
    psi[at(0, next.y)] - psi[at(0, j - 1)],
    psi[at(NX, j - 1)] - psi[at(NX, next.y)],
    psi[at(i - 1, 0)] - psi[at(next.x, 0)],
    psi[at(next.x, NY)] - psi[at(i - 1, NY)],
  );
  let radii = vec4f(radius(0.5), radius(f32(NX) - 0.5), vec2f(radius(f32(i))));
  return select(vec4f(0.0), max(fluxes, vec4f(0.0)) / (2.0 * DX * DY * radii), inflowFaces(i - 1, j - 1) | inflowFaces(i, j));
}

fn run(column: i32, row: i32) {
  let corner = cornerOf(column, row);
  let i = corner.x;
  let j = corner.y;
  var rates = grips(i, j) * vec4f(LEFT_DRAG, RIGHT_DRAG, BOTTOM_DRAG, TOP_DRAG);
  if (THROUGH) { rates += INLET_DRAG * entering(i, j); }
  let shears = select(vec4f(0.0), rates, vec4(i == 1, i == NX, j == 1, j == NY));
  let drag = resistance(i, j) + params.dt * (shears.xz + shears.yw);
  let alongWall = vec2(!PERIODIC_Y && j == NY, !PERIODIC_X && i == NX);
  let links = plainLinks(i, j).xz * (1.0 + select(drag, vec2f(SOLID), alongWall));
  let beyond = i > NX || j > NY;
  west[at(i, j)] = select(links.x, 0.0, beyond);
  south[at(i, j)] = select(links.y, 0.0, beyond);
}
