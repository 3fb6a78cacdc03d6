// The front as seen from a cell near it; shape.ts gives the formulas.

struct Shape { normal: vec2f, foot: vec2f, stretch: f32, curvature: f32, perRadius: f32 }

// The first and second derivative along (di, dj), to fourth order.
fn derivativesAlong(i: i32, j: i32, di: i32, dj: i32, centre: f32) -> vec2f {
  let near = vec2f(levelAt(i + di, j + dj), levelAt(i - di, j - dj)) - centre;
  let far = vec2f(levelAt(i + 2 * di, j + 2 * dj), levelAt(i - 2 * di, j - 2 * dj)) - centre;
  return vec2f(8.0 * (near.x - near.y) - (far.x - far.y), 16.0 * (near.x + near.y) - (far.x + far.y)) / 12.0;
}

fn twistAt(i: i32, j: i32, d: i32) -> f32 {
  return (levelAt(i + d, j + d) - levelAt(i - d, j + d)) - (levelAt(i + d, j - d) - levelAt(i - d, j - d));
}

fn shapeAt(i: i32, j: i32) -> Shape {
  let level = phi[at(i, j)];
  let alongX = derivativesAlong(i, j, 1, 0, level);
  let alongY = derivativesAlong(i, j, 0, 1, level);
  let gradient = vec2f(alongX.x, alongY.x);
  let size = max(length(gradient), FLAT);
  let n = gradient / size;
  let distance = clamp(level / size, -REACH, REACH);
  let here = curvatureOf(gradient, alongX.y, (16.0 * twistAt(i, j, 1) - twistAt(i, j, 2)) / 48.0, alongY.y);
  let onFront = clamp(here / max(1.0 - distance * here, 0.5), -1.0, 1.0);
  let stretch = stretchOf(n);
  let foot = -distance * n;
  let perRadius = select(0.0, 1.0 / max(radius(f32(i) + 0.5 + foot.x), 0.25 * DX), AXISYMMETRIC);
  let squeeze = DX * DX * DY * DY * stretch * stretch * stretch;
  return Shape(n / (vec2f(DX, DY) * stretch), foot, stretch, onFront / squeeze, perRadius);
}

fn totalCurvature(shape: Shape) -> f32 {
  return shape.curvature + shape.normal.x * shape.perRadius;
}

fn liquidShare(i: i32, j: i32) -> f32 {
  let level = phi[at(i, j)];
  if (abs(level) >= REACH) { return f32(level > 0.0); }
  let ahead = vec2f(levelAt(i + 1, j), levelAt(i, j + 1)) - level;
  let behind = level - vec2f(levelAt(i - 1, j), levelAt(i, j - 1));
  let bend = ahead - behind;
  let slopes = 0.5 * abs(ahead + behind) + max(abs(bend) - RIDGE, vec2f(0.0)) * (0.5 / (1.0 - RIDGE));
  let mean = level + dot(bend, max(1.0 - bend * bend, vec2f(0.0))) / 24.0;
  let steep = max(max(slopes.x, slopes.y), FLAT);
  let gentle = max(min(slopes.x, slopes.y), FLAT);
  // The lesser phase fills a triangle in a corner, and then a trapezium.
  let depth = max(0.5 * (steep + gentle) - abs(mean), 0.0);
  let lesser = select(depth - 0.5 * gentle, 0.5 * depth * depth / gentle, depth < gentle) / steep;
  return select(1.0 - lesser, lesser, mean < 0.0);
}
