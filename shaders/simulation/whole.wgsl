// A measure's integral, the volume, and the measure's extremes.

fn sample(i: i32, j: i32) -> vec4f {
  let centre = vec2f(f32(i), f32(j)) + 0.5;
  let value = measured(centre, storedAt(at(i, j)));
  return vec4f(value * radius(centre.x), radius(centre.x), value, -value);
}
