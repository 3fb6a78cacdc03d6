// A measure at given points, interpolated between cell centres and walls.

// A corner of the domain follows whichever of its walls differs from the cell.
fn nodeValue(i: i32, j: i32) -> vec4f {
  let cell = clamp(vec2i(i, j), vec2i(0), vec2i(NX - 1, NY - 1));
  let a = storedAt(at(i, cell.y));
  let b = storedAt(at(cell.x, j));
  let corner = clamp(a + b - storedAt(at(cell.x, cell.y)), min(a, b), max(a, b));
  return select(select(corner, a, j == cell.y), b, i == cell.x);
}

fn between(a: vec4f, b: vec4f, weight: f32) -> vec4f {
  return a + weight * (b - a);
}

fn run(n: i32, unused: i32) {
  let cells = vec2f(f32(NX), f32(NY));
  let point = vec2f(points[2 * n], points[2 * n + 1]);
  // Walls lie half a cell from the first centres, so the index runs twice as fast there.
  let index = point - 0.5 + min(point - 0.5, vec2f(0.0)) + max(point - cells + 0.5, vec2f(0.0));
  let low = vec2i(min(floor(index), cells - 1.0));
  let weight = index - vec2f(low);
  let below = between(nodeValue(low.x, low.y), nodeValue(low.x + 1, low.y), weight.x);
  let above = between(nodeValue(low.x, low.y + 1), nodeValue(low.x + 1, low.y + 1), weight.x);
  samples[n] = measured(point, between(below, above, weight.y));
}
