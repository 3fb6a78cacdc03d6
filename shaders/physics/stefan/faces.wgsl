// The faces of the walls, each at the low or high end of row or column number `index`.

// A depth of -1 is the ring.
fn cellInside(alongX: bool, high: bool, index: i32, depth: i32) -> i32 {
  let across = select(depth, select(NY, NX, alongX) - 1 - depth, high);
  return select(at(index, across), at(across, index), alongX);
}

fn faceSlot(alongX: bool, high: bool, index: i32) -> i32 {
  return select(2 * NY + i32(high) * NX, i32(high) * NY, alongX) + index;
}
