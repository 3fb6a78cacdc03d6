// The quantities that a measure reads.

fn storedAt(k: i32) -> vec4f {
  return vec4f(first[k], second[k], third[k], fourth[k]);
}

fn measured(position: vec2f, stored: vec4f) -> f32 {
  return integrand(position.x + params.shiftX, position.y + params.shiftY, stored.x, stored.y, stored.z, stored.w);
}
