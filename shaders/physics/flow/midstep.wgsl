// The stream function half a step ahead at the centre of a cell, stored at the cell's upper right corner.

fn ahead(i: i32, j: i32) -> f32 {
  let k = streamSlot(i, j);
  return psi[k] + params.reach * (psi[k] - previous[k]);
}

fn run(column: i32, row: i32) {
  let i = column - i32(THROUGH && PERIODIC_X);
  let j = row - i32(THROUGH && PERIODIC_Y);
  centred[streamSlot(i + 1, j + 1)] = 0.25 * (ahead(i, j) + ahead(i + 1, j) + ahead(i, j + 1) + ahead(i + 1, j + 1));
}
