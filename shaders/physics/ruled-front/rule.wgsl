// The user's rule, in cells a second; rule.ts describes it.

struct FrontPoint { place: vec2f, normal: vec2f, curvature: f32, stretch: f32 }

fn velocityAt(i: i32, j: i32) -> vec2f {
  return vec2f(velocityX(f32(i) + 0.5, f32(j) + 0.5), velocityY(f32(i) + 0.5, f32(j) + 0.5));
}

fn pointOnEdge(i: i32, j: i32, axis: i32, fraction: f32) -> FrontPoint {
  let edge = vec2f(f32(1 - axis), f32(axis));
  let near = shapeAt(i, j);
  let far = shapeAt(wrapped(i + 1 - axis, NX, PERIODIC_X), wrapped(j + axis, NY, PERIODIC_Y));
  let outwards = select(-edge, edge, phi[at(i, j)] < 0.0);
  let normal = normalize(mix(near.normal, far.normal, fraction) + FLAT * outwards);
  let cells = vec2f(f32(NX), f32(NY));
  var place = vec2f(f32(i), f32(j)) + 0.5 + fraction * edge;
  place -= select(vec2f(0.0), cells, place > cells);
  let curvature = mix(near.curvature, far.curvature, fraction) + select(0.0, normal.x / radius(place.x), AXISYMMETRIC);
  return FrontPoint(place, normal, curvature, mix(near.stretch, far.stretch, fraction));
}

fn ruleAt(point: FrontPoint, turn: f32) -> f32 {
  let normal = cos(turn) * point.normal + sin(turn) * vec2f(-point.normal.y, point.normal.x);
  return point.stretch * speed(point.place.x, point.place.y, normal.x, normal.y, point.curvature);
}

fn speedAt(point: FrontPoint) -> f32 {
  let own = point.stretch * speed(point.place.x, point.place.y, point.normal.x, point.normal.y, point.curvature);
  if (!DIRECTED) { return own; }
  var range = vec2f(-3e38);
  for (var n = 0; n < DIRECTIONS; n++) {
    let level = ruleAt(FrontPoint(point.place, vec2f(1.0, 0.0), 0.0, point.stretch), radians(360.0) * f32(n) / f32(DIRECTIONS));
    range = max(range, select(vec2f(level, -level), vec2f(0.0), notFinite(level)));
  }
  let bend = point.curvature / point.stretch;
  return own - CORNER_VISCOSITY * (range.x + range.y) * bend * saturate((abs(bend) - CORNER_FROM) / (CORNER_TO - CORNER_FROM));
}
