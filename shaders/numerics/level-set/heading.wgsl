// A direction as one real from -2 to 2: the way round the square |x| + |y| = 1, from +x.

fn headingOf(n: vec2f) -> f32 {
  let y = n.y / max(abs(n.x) + abs(n.y), 1e-20);
  return select(y, select(2.0, -2.0, y < -HEADING_SEAM) - y, n.x < 0.0);
}

fn directionOf(way: f32) -> vec2f {
  let x = max(1.0 - abs(way), abs(way) - 3.0);
  return normalize(vec2f(x, select(way, select(2.0, -2.0, way < 0.0) - way, x < 0.0)));
}
