// The pressure in the cells, and on the walls in the ring.

fn run(column: i32, row: i32) {
  let cell = vec2i(column - 1, row - 1);
  let own = clamp(cell, vec2i(0), vec2i(NX - 1, NY - 1));
  // Beyond a periodic side lies another cell; at a wall the slope inside goes on.
  let periodic = (PERIODIC_X && cell.x != own.x) || (PERIODIC_Y && cell.y != own.y);
  let other = select(2 * own - cell, cell, periodic);
  let value = pressure[at(own.x, own.y)];
  observed[at(cell.x, cell.y)] = value - level[0] + select(-0.5, 0.5, periodic) * (pressure[nearestCell(other.x, other.y)] - value);
}
