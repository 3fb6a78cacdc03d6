// One quantity in the cells, and on the walls in the ring.

fn run(column: i32, row: i32) {
  let i = column - 1;
  let j = row - 1;
  let beyondX = i < 0 || i == NX;
  let beyondY = j < 0 || j == NY;
  let k = at(clamp(i, 0, NX - 1), clamp(j, 0, NY - 1));
  let far = nearestCell(i, j);
  let u = 0.5 * (potential[k] + potential[far]);
  var wall = Wall(0.0, 0.0, temperatureOf(u));
  if (beyondX && !beyondY) {
    if (i < 0) { wall = wallAt(true, false, j, u); } else { wall = wallAt(true, true, j, u); }
  }
  if (beyondY && !beyondX) {
    if (j < 0) { wall = wallAt(false, false, i, u); } else { wall = wallAt(false, true, i, u); }
  }
  let fraction = 0.5 * (fractionOf(stateOf(vec2f(enthalpy[2 * k], enthalpy[2 * k + 1]), 0.0))
    + fractionOf(stateOf(vec2f(enthalpy[2 * far], enthalpy[2 * far + 1]), 0.0)));
  observed[at(i, j)] = vec3f(wall.temperature, fraction, wall.flux)[i32(params.quantity)];
}
