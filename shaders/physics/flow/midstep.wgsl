// The stream function half a step ahead at the centre of a cell, stored at the cell's upper right corner.

fn ahead(i: i32, j: i32) -> f32 {
  let k = around(i, j);
  return psi[k] + params.reach * (psi[k] - previous[k]);
}

fn run(i: i32, j: i32) {
  centred[around(i + 1, j + 1)] = 0.25 * (ahead(i, j) + ahead(i + 1, j) + ahead(i, j + 1) + ahead(i + 1, j + 1));
}
