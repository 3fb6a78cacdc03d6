// The extremes of temperature, and the greatest speed.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  return vec4f(temperature[k], -temperature[k], abs(speed[k]), 0.0);
}
