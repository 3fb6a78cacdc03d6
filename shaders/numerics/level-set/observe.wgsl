// One quantity in the cells, and on the walls in the ring.

fn valueIn(i: i32, j: i32) -> f32 {
  let level = phi[at(i, j)];
  if (params.quantity == 1.0) { return liquidShare(i, j); }
  if (abs(level) >= REACH) { return select(0.0, level, params.quantity == 0.0); }
  if (params.quantity == 0.0 && DX == DY) { return level; }
  let shape = shapeAt(i, j);
  if (params.quantity == 0.0) { return clamp(level / shape.stretch, -REACH, REACH); }
  return select(0.0, totalCurvature(shape), abs(level) < CURVED_WITHIN);
}

fn run(column: i32, row: i32) {
  let i = column - 1;
  let j = row - 1;
  let inner = vec2i(clamp(i, 0, NX - 1), clamp(j, 0, NY - 1));
  var value = valueIn(inner.x, inner.y);
  if (inner.x != i || inner.y != j) {
    if (PERIODIC_X || PERIODIC_Y) { value = 0.5 * (value + valueIn(folded(i, NX, PERIODIC_X), folded(j, NY, PERIODIC_Y))); }
    if (params.quantity == 0.0) { value += 0.5 * (levelAt(i, j) - phi[imaged(i, j)]); }
  }
  observed[at(i, j)] = value;
}
