// Finds the crossings, and marks the tiles within reach of them and those that still hold distances.

// The cells from this one to the end of its tile.
fn restOfTile(index: i32, count: i32) -> i32 {
  return min(TILE - index % TILE, count - index);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let found = vec2f(crossingOf(i, j, 1, 0), crossingOf(i, j, 0, 1));
  crossings[2 * k] = found.x;
  crossings[2 * k + 1] = found.y;
  if (abs(phi[k]) != REACH) { marks[tileOf(i, j)] = 1.0; }
  if (found.x + found.y == 0.0) { return; }
  for (var y = j - MARGIN; y <= j + MARGIN;) {
    let row = select(clamp(y, 0, NY - 1), folded(y, NY, true), PERIODIC_Y);
    for (var x = i - MARGIN; x <= i + MARGIN;) {
      let column = select(clamp(x, 0, NX - 1), folded(x, NX, true), PERIODIC_X);
      marks[tileOf(column, row)] = 1.0;
      x += restOfTile(column, NX);
    }
    y += restOfTile(row, NY);
  }
}
