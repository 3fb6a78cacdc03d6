// Finds the crossings, and the front's temperature as seen from each cell beside it.

fn undercooling(i: i32, j: i32) -> f32 {
  let shape = shapeAt(i, j);
  let cell = vec2i(i + i32(params.shiftX), j + i32(params.shiftY));
  let law = undercoolingOf(shape, labels[select(0, at(i, j), LABELLED)], cell);
  if (!KINETIC) { return law.x; }
  return law.x + law.y * speed[at(i, j)] / shape.stretch;
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let found = vec2f(crossingOf(i, j, 1, 0), crossingOf(i, j, 0, 1));
  crossings[2 * k] = found.x;
  crossings[2 * k + 1] = found.y;
  let behind = vec2f(phi[nearestCell(i - 1, j)], phi[nearestCell(i, j - 1)]);
  if (found.x + found.y == 0.0 && all((behind < vec2f(0.0)) == vec2(phi[k] < 0.0))) { return; }
  front[k] = -undercooling(i, j);
}
