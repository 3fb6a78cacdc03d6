// The quantities are density, temperature, pressure, enthalpy and quality.

fn flowThrough(face: Face) -> f32 {
  return passageAt(face, 0.0).volume;
}

fn ofState(quantity: i32, given: vec3f) -> f32 {
  if (quantity < 3) { return given[quantity]; }
  return select(qualityAt(given.x, given.y), energyAt(given.x, given.y) / given.x, quantity == 3);
}

fn inCell(quantity: i32, k: i32) -> f32 {
  return ofState(quantity, vec3f(state[k], state[WARMTH + k], state[PRESSURE + k]));
}

fn onWall(quantity: i32, face: Face) -> f32 {
  let wall = wallState(face);
  let inside = state[PRESSURE + face.low] - face.inward * state[face.low] * fallAcross(face);
  return ofState(quantity, vec3f(wallPassage(face).density, wall.y, select(inside, wall.z, isOpen(face.side, face.along) != 0.0)));
}
