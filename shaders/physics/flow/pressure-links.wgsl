// The weights of the west and south faces of a cell, and the drag on them.

fn run(column: i32, row: i32) {
  let i = wrapped(column, NX, PERIODIC_X);
  let j = wrapped(row, NY, PERIODIC_Y);
  let drag = vec2f(resistance(i, j + 1).y, resistance(i + 1, j).x);
  let inner = innerFaces(column, row);
  let areas = vec2f(radius(f32(i)) / (DX * DX), radius(f32(i) + 0.5) / (DY * DY));
  let pin = select(vec2f(0.0), vec2f(vec2(PERIODIC_Y, !PERIODIC_Y)), column == 0 && row == 0) * areas.y / (1.0 + resistance(1, 1).x);
  let links = select(pin, areas / (1.0 + drag), inner);
  let force = select(vec2f(0.0), -drag / params.dt * vec2f(faceX(i, j), faceY(i, j)), inner);
  let k = at(column, row);
  west[k] = links.x;
  south[k] = links.y;
  alongX[k] = force.x;
  alongY[k] = force.y;
}
