// The extremes of temperature, the greatest speed, and how far the solid reaches towards the window's side.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let lead = select(-f32(NX + NY), LEAD_X * (f32(i) + 0.5) + LEAD_Y * (f32(j) + 0.5), phi[k] < 0.0);
  return vec4f(temperature[k], -temperature[k], abs(speed[k]), lead);
}
