// Adds inertia, viscosity and buoyancy to the force per mass on the west and south faces of a cell.

fn kinetic(i: i32, j: i32) -> f32 {
  let low = vec2f(faceX(i, j), faceY(i, j));
  let high = vec2f(faceX(i + 1, j), faceY(i, j + 1));
  return 0.25 * (dot(low, low) + dot(high, high)) + 0.5 * dot(vec2f(DRIFT_X, DRIFT_Y), low + high);
}

// How much faster psi rises at a corner than at the cell's own.
fn quickening(i: i32, j: i32, own: i32) -> f32 {
  let k = streamSlot(i, j);
  return params.rate * (rounded(psi[k] - previous[k]) - rounded(psi[own] - previous[own]));
}

fn run(column: i32, row: i32) {
  let i = wrapped(column, NX, PERIODIC_X);
  let j = wrapped(row, NY, PERIODIC_Y);
  let r = vec3f(radius(f32(i)), radius(f32(i) + 0.5), radius(f32(i) + 1.0));
  let own = cornerVorticity(i, j);
  let above = cornerVorticity(i, j + 1);
  let beside = cornerVorticity(i + 1, j);
  let swept = 0.25 * vec2f(
    own * (faceY(i - 1, j) + faceY(i, j) + 2.0 * DRIFT_Y) + above * (faceY(i - 1, j + 1) + faceY(i, j + 1) + 2.0 * DRIFT_Y),
    -own * (faceX(i, j - 1) + faceX(i, j) + 2.0 * DRIFT_X) - beside * (faceX(i + 1, j - 1) + faceX(i + 1, j) + 2.0 * DRIFT_X),
  );
  let slowed = (vec2f(kinetic(i - 1, j), kinetic(i, j - 1)) - kinetic(i, j)) / vec2f(DX, DY);
  let turning = vec2f(VISCOSITY * r.x * (own - above) - quickening(i, j + 1, at(i, j)), VISCOSITY * (r.z * beside - r.x * own) + quickening(i + 1, j, at(i, j)));
  let weight = 0.5 * vec2f(GRAVITY_X, GRAVITY_Y) * (excessAt(i, j) + vec2f(excessAt(i - 1, j), excessAt(i, j - 1)));
  let force = select(vec2f(0.0), swept + slowed + turning / (r.xy * vec2f(DY, DX)) + weight, innerFaces(column, row));
  alongX[at(column, row)] += force.x;
  alongY[at(column, row)] += force.y;
}
