// One ghost cell of the temperature: first those below and above the grid, then those beside it.

fn run(n: i32, unused: i32) {
  let beside = n - 2 * (NX + 2);
  let high = (n & 1) == 1;
  let ghost = select(vec2i(select(-1, NX, high), beside >> 1), vec2i((n >> 1) - 1, select(-1, NY, high)), beside < 0);
  let image = vec2i(wrapped(ghost.x, NX, PERIODIC_X), wrapped(ghost.y, NY, PERIODIC_Y));
  let cell = clamp(image, vec2i(0), vec2i(NX - 1, NY - 1));
  let own = heat[at(cell.x, cell.y)];
  // A corner adds both rises, so that the diagonal links carry no heat out.
  var value = own;
  if (image.x != cell.x) {
    let flux = wallAt(true, image.x >= 0, cell.y, own).flux;
    if (ghost.y == cell.y) { ledger[ledgerSlot(true, image.x >= 0, cell.y)] += params.dt * flux; }
    value += flux * DX;
  }
  if (image.y != cell.y) {
    let flux = wallAt(false, image.y >= 0, cell.x, own).flux;
    if (ghost.x == cell.x) { ledger[ledgerSlot(false, image.y >= 0, cell.x)] += params.dt * flux; }
    value += flux * DY;
  }
  heat[at(ghost.x, ghost.y)] = value;
}
