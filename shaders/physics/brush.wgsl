// How strongly a piece of a brush stroke acts on a cell: a bump that falls to 0 at the brush's radius.

fn brushWeight(i: i32, j: i32) -> f32 {
  let start = vec2f(params.fromX, params.fromY);
  let size = vec2f(params.radiusX, params.radiusY);
  let point = (vec2f(f32(i), f32(j)) + 0.5 - start) / size;
  let along = (vec2f(params.toX, params.toY) - start) / size;
  let gap = point - saturate(dot(point, along) / max(dot(along, along), 1e-6)) * along;
  let inside = max(1.0 - dot(gap, gap), 0.0);
  return params.strength * inside * inside;
}

// What a change adds to the net and to the gross energy.
fn booked(i: i32, change: f32) -> vec4f {
  return vec4f(change, abs(change), 0.0, 0.0) * radius(f32(i) + 0.5) * DX * DY;
}
