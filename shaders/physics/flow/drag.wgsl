// The links before each corner, each times 1 + (drag on its face) dt.

fn cellDrag(i: i32, j: i32) -> f32 {
  let f = meltFraction(nearestCell(i, j));
  let darcy = params.dt * MUSH_DRAG * (1.0 - f) * (1.0 - f) / (f * f * f + MUSH_FLOOR);
  return select(min(darcy, SOLID), SOLID, f <= 0.0);
}

fn run(column: i32, row: i32) {
  let corner = cornerOf(column, row);
  let i = corner.x;
  let j = corner.y;
  let behind = cellDrag(i - 1, j - 1);
  let walls = vec2f(
    select(0.0, LEFT_DRAG, i == 1) + select(0.0, RIGHT_DRAG, i == NX),
    select(0.0, BOTTOM_DRAG, j == 1) + select(0.0, TOP_DRAG, j == NY),
  );
  let drag = 0.5 * (behind + vec2f(cellDrag(i - 1, j), cellDrag(i, j - 1))) + params.dt * walls;
  let alongWall = vec2(!PERIODIC_Y && j == NY, !PERIODIC_X && i == NX);
  let links = plainLinks(i, j).xz * (1.0 + select(drag, vec2f(SOLID), alongWall));
  let beyond = i > NX || j > NY;
  west[at(i, j)] = select(links.x, 0.0, beyond);
  south[at(i, j)] = select(links.y, 0.0, beyond);
}
