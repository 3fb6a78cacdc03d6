// How far a solid cell lies towards the side that the window follows.

fn sample(i: i32, j: i32) -> vec4f {
  return vec4f(select(NOWHERE, SIGN * (f32(select(j, i, ALONG_X)) + 0.5), level[at(i, j)] < 0.0), 0.0, 0.0, 0.0);
}
