// The velocity through the west and the south face of a cell.

fn faceX(i: i32, row: i32) -> f32 {
  let r = radius(f32(i));
  return (psi[streamSlot(i, row + 1)] - psi[streamSlot(i, row)]) / (select(r, 1.0, r == 0.0) * DY);
}

fn faceY(column: i32, j: i32) -> f32 {
  return (psi[streamSlot(column, j)] - psi[streamSlot(column + 1, j)]) / (radius(f32(column) + 0.5) * DX);
}
