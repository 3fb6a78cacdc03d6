// Turns the rate of advection in `change` into the explicit change of omega, and `previous` into a guess of the next psi.

// r omega, which is 0 on a wall that slips. The rest of a wall's shear is in its drag. An inflow has its own.
fn circulation(i: i32, j: i32) -> f32 {
  let r = radius(f32(i));
  return select(r * r * vorticity[around(min(i, NX), min(j, NY))], 0.0, !THROUGH && onWall(i, j));
}

fn buoyancyCurl(i: i32, j: i32) -> f32 {
  let southWest = excessAt(i - 1, j - 1);
  let southEast = select(excessAt(i, j - 1), 0.0, !PERIODIC_X && i == NX);
  let northWest = select(excessAt(i - 1, j), 0.0, !PERIODIC_Y && j == NY);
  let northEast = select(excessAt(i, j), 0.0, onWall(i, j));
  return 0.5 * GRAVITY_Y / DX * (rounded(southEast - southWest) + rounded(northEast - northWest))
    - 0.5 * GRAVITY_X / DY * (rounded(northWest - southWest) + rounded(northEast - southEast));
}

fn run(column: i32, row: i32) {
  let corner = cornerOf(column, row);
  let i = corner.x;
  let j = corner.y;
  let k = at(i, j);
  let near = vec4f(circulation(i - 1, j), circulation(i + 1, j), circulation(i, j - 1), circulation(i, j + 1));
  var rate = select(radius(f32(i)) * change[k], 0.0, onWall(i, j)) + VISCOSITY * dot(plainLinks(i, j), near - circulation(i, j));
  if (BUOYANT) { rate += buoyancyCurl(i, j); }
  change[k] = params.dt * (rate - dragCurl[k]);
  previous[k] = psi[k] + params.reach * (psi[k] - previous[k]);
}
