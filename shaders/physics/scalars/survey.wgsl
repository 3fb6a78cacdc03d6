// The rates and the error in a cell. In the ring, the rates at the value of a wall that holds one.

fn sample(column: i32, row: i32) -> vec4f {
  let cell = clamp(vec2i(column, row) - 1, vec2i(0), vec2i(NX, NY) - 1);
  let beyond = vec4f(vec4(column == 0, (column > NX), row == 0, (row > NY)));
  let onHeldWall = dot(beyond, vec4f(1.0)) == 1.0 && dot(beyond, vec4f(HELD[0], HELD[1], HELD[2], HELD[3])) == 1.0;
  let k = at(cell.x, cell.y);
  let rates = ratesAt(vec2f(cell) + 0.5, stateAt(select(k, at(column - 1, row - 1), onHeldWall)));
  var crossing = rates[1];
  if (HAS_VELOCITY) {
    let west = radius(f32(cell.x)) * abs(speedThrough(0, cell));
    let east = radius(f32(cell.x + 1)) * abs(speedThrough(0, cell + vec2i(1, 0)));
    crossing += max(west, east) * INVERSE_X / radius(f32(cell.x) + 0.5);
    crossing += max(abs(speedThrough(1, cell)), abs(speedThrough(1, cell + vec2i(0, 1)))) * INVERSE_Y;
  }
  var error = 0.0;
  if (TWO_STAGES) {
    let own = OWN + k;
    let sideways = gapIn(own, OWN + nearestCell(cell.x - 1, cell.y)) + gapIn(own, OWN + nearestCell(cell.x + 1, cell.y));
    let upright = gapIn(own, OWN + nearestCell(cell.x, cell.y - 1)) + gapIn(own, OWN + nearestCell(cell.x, cell.y + 1));
    error = abs(earlier[own]) / (params.allowed + GRID_SHARE * (abs(sideways) + abs(upright)));
  }
  return vec4f(rates[0], crossing, rates[2], error);
}
