// A forward Euler step of the temperature, right for every cell with no front between it and a neighbour.

fn riseTo(i: i32, j: i32, u: f32) -> f32 {
  let open = onOpenWall(i, j);
  return (temperature[select(nearestCell(i, j), at(i, j), open)] - u) * select(1.0, 2.0, open);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let u = temperature[k];
  let column = f32(i);
  let alongX = (radius(column) * riseTo(i - 1, j, u) + radius(column + 1.0) * riseTo(i + 1, j, u)) / radius(column + 0.5);
  var gain = conductivityAt(k) * (alongX / (DX * DX) + (riseTo(i, j - 1, u) + riseTo(i, j + 1, u)) / (DY * DY));
  if (SUPPLIED) { gain += supply[k]; }
  next[k] = dithered(u, params.dt * gain / capacityAt(k));
}
