// The layers over each face of the wall; columns.ts gives the units. The kernel has the field `masses`.

fn slot(row: i32, column: i32) -> i32 {
  return row * COLUMNS + column;
}

fn massOf(row: i32, column: i32) -> f32 {
  return masses[slot(row, column)] + masses[slot(row + 1, column)];
}

fn areaSquared(volume: f32) -> f32 {
  return max(1.0 + 2.0 * CURVATURE * volume, LEAST_AREA);
}

fn distanceTo(volume: f32) -> f32 {
  return 2.0 * volume / (1.0 + sqrt(areaSquared(volume)));
}

fn volumeTo(distance: f32) -> f32 {
  return distance * (1.0 + 0.5 * CURVATURE * distance);
}
