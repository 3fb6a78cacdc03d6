// How far the solid reaches towards the side that a window follows.

fn sample(i: i32, j: i32) -> vec4f {
  return vec4f(select(-f32(NX + NY), LEAD_X * (f32(i) + 0.5) + LEAD_Y * (f32(j) + 0.5), phi[at(i, j)] < 0.0));
}
