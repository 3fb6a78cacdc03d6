// Upwind slopes of the level set; weno.ts gives the scheme.

fn upwindSlope(i: i32, j: i32, downwind: vec2i) -> f32 {
  let di = downwind.x;
  let dj = downwind.y;
  let behind = vec3f(levelAt(i - 3 * di, j - 3 * dj), levelAt(i - 2 * di, j - 2 * dj), levelAt(i - di, j - dj));
  let ahead = vec3f(phi[at(i, j)], levelAt(i + di, j + dj), levelAt(i + 2 * di, j + 2 * dj));
  // Five differences in the order of the wind. Each candidate takes three of them: a, b and c.
  let a = vec3f(behind.yz, ahead.x) - behind;
  let b = vec3f(a.yz, ahead.y - ahead.x);
  let c = vec3f(b.yz, ahead.z - ahead.y);
  let slopes = (vec3f(2.0, -1.0, 2.0) * a + vec3f(-7.0, 5.0, 5.0) * b + vec3f(11.0, 2.0, -1.0) * c) / 6.0;
  let bends = a - 2.0 * b + c;
  let tilts = vec3f(1.0, 1.0, 3.0) * a - vec3f(4.0, 0.0, 4.0) * b + vec3f(3.0, -1.0, 1.0) * c;
  let roughness = 13.0 / 12.0 * bends * bends + 0.25 * tilts * tilts + SMOOTH;
  let weights = vec3f(0.1, 0.6, 0.3) * (1.0 + abs(roughness.x - roughness.z) / roughness);
  return dot(weights, slopes) / (weights.x + weights.y + weights.z);
}

// -v . grad(phi), for a velocity in cells.
fn advectionRate(i: i32, j: i32, velocity: vec2f) -> f32 {
  let wind = select(vec2i(1), vec2i(-1), velocity < vec2f(0.0));
  return -dot(abs(velocity), vec2f(upwindSlope(i, j, vec2i(wind.x, 0)), upwindSlope(i, j, vec2i(0, wind.y))));
}
