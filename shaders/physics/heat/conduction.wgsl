// Conduction out of the field `potential`.

// What enters a cell per area, through its low face and its high face in one direction.
fn inflows(alongX: bool, i: i32, j: i32, u: f32) -> vec2f {
  let count = select(NY, NX, alongX);
  let index = select(j, i, alongX);
  let di = i32(alongX);
  let dj = 1 - di;
  var flows = (vec2f(potential[around(i - di, j - dj)], potential[around(i + di, j + dj)]) - u) / select(DY, DX, alongX);
  if (select(PERIODIC_Y, PERIODIC_X, alongX)) { return flows; }
  if (index == 0) { flows.x = wallAt(alongX, false, select(i, j, alongX), u).flux; }
  if (index == count - 1) { flows.y = wallAt(alongX, true, select(i, j, alongX), u).flux; }
  return flows;
}

// Advection and sources.
fn supply(k: i32) -> f32 {
  var rate = 0.0;
  if (ADVECTED) { rate += advection[k]; }
  if (HAS_SOURCE) { rate += source[k]; }
  return rate;
}
