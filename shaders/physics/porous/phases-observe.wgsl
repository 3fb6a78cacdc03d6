// Quantity 0 is the pressure, and 1 the saturation.

fn flowThrough(face: Face) -> f32 {
  return flow[face.slot];
}

fn inCell(quantity: i32, k: i32) -> f32 {
  return select(state[k], pressure[k], quantity == 0);
}

fn onWall(quantity: i32, face: Face) -> f32 {
  if (quantity != 0 || face.area == 0.0) { return inCell(quantity, face.low); }
  return pressure[face.low] + face.inward * (flow[face.slot] / linkOf(face) - headOf(face));
}
