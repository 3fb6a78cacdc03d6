// Cell (i, j), and the corner at its lower left, live at at(i, j). One ring of spare entries surrounds the cells.

fn at(i: i32, j: i32) -> i32 {
  return (j + 1) * STRIDE + i + 1;
}

fn wrapped(index: i32, count: i32, periodic: bool) -> i32 {
  if (!periodic) { return index; }
  return index + select(0, count, index < 0) - select(0, count, index >= count);
}

// As at(), across periodic sides.
fn around(i: i32, j: i32) -> i32 {
  return at(wrapped(i, NX, PERIODIC_X), wrapped(j, NY, PERIODIC_Y));
}

// As around(), and the nearest cell for one beyond a wall.
fn nearestCell(i: i32, j: i32) -> i32 {
  return at(clamp(wrapped(i, NX, PERIODIC_X), 0, NX - 1), clamp(wrapped(j, NY, PERIODIC_Y), 0, NY - 1));
}

// The weight of areas and volumes, `column` cells from the left side.
fn radius(column: f32) -> f32 {
  if (AXISYMMETRIC) { return INNER_RADIUS + column * DX; }
  return 1.0;
}
