// The drag of solid, mush and obstacles, times dt.

fn blocked(i: i32, j: i32) -> f32 {
  if (!OBSTRUCTED) { return 0.0; }
  return obstacles[nearestCell(i, j)];
}

// Viscosity reaches to the centre of an obstacle's cell. As much again brings the wall to its face.
fn besideObstacles(i: i32, j: i32) -> vec2f {
  let column = f32(i);
  let toWest = (blocked(i - 2, j - 1) + blocked(i - 2, j)) * radius(column - 1.0);
  let toEast = (blocked(i, j - 1) + blocked(i, j)) * radius(column);
  let alongY = blocked(i - 1, j - 2) + blocked(i, j - 2) + blocked(i - 1, j) + blocked(i, j);
  return 0.5 * VISCOSITY * vec2f((toWest + toEast) / (radius(column - 0.5) * DX * DX), alongY / (DY * DY));
}

// The share of a cell that is liquid.
fn openness(i: i32, j: i32) -> f32 {
  return select(meltFraction(nearestCell(i, j)), 0.0, blocked(i, j) > 0.0);
}

fn cellDrag(i: i32, j: i32) -> f32 {
  let f = openness(i, j);
  let darcy = params.dt * MUSH_DRAG * (1.0 - f) * (1.0 - f) / (f * f * f + MUSH_FLOOR);
  return select(min(darcy, SOLID), SOLID, f <= 0.0);
}

// On the faces that the west and the south link of a corner stand for.
fn resistance(i: i32, j: i32) -> vec2f {
  let drag = 0.5 * (cellDrag(i - 1, j - 1) + vec2f(cellDrag(i - 1, j), cellDrag(i, j - 1)));
  if (OBSTRUCTED) { return drag + params.dt * besideObstacles(i, j); }
  return drag;
}
