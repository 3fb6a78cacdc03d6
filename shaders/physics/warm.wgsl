// Draws the temperature under the brush towards its goal.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let change = brushWeight(i, j) * (params.goal - temperature[k]);
  temperature[k] += change;
  return booked(i, change);
}
