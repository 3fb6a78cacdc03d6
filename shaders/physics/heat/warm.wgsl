// Draws the enthalpy under the brush towards its goal.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let change = brushWeight(i, j) * (params.goal - enthalpy[k]);
  let stored = added(vec2f(enthalpy[k], remainder[k]), change);
  enthalpy[k] = stored.x;
  remainder[k] = stored.y;
  potential[k] = potentialOf(stateOf(stored, 0.0));
  return booked(i, change);
}
