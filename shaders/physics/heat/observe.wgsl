// One quantity in the cells, and on the walls in the ring.

fn run(column: i32, row: i32) {
  let i = column - 1;
  let j = row - 1;
  let beyondX = i < 0 || i == NX;
  let beyondY = j < 0 || j == NY;
  let k = at(clamp(i, 0, NX - 1), clamp(j, 0, NY - 1));
  let far = nearestCell(i, j);
  let own = stateOf(vec2f(enthalpy[k], remainder[k]), 0.0);
  let other = stateOf(vec2f(enthalpy[far], remainder[far]), 0.0);
  let u = 0.5 * (potentialOf(own) + potentialOf(other));
  var wall = Wall(0.0, 0.0, temperatureOf(u));
  if (beyondX && !beyondY) {
    if (i < 0) { wall = wallAt(true, false, j, u); } else { wall = wallAt(true, true, j, u); }
  }
  if (beyondY && !beyondX) {
    if (j < 0) { wall = wallAt(false, false, i, u); } else { wall = wallAt(false, true, i, u); }
  }
  let fraction = 0.5 * (fractionOf(own) + fractionOf(other));
  observed[at(i, j)] = vec3f(wall.temperature, fraction, wall.flux)[i32(params.quantity)];
}
