// The stream function half a step ahead, on the sides and beyond a seam too.

fn run(column: i32, row: i32) {
  let k = at(column - 1, row - 1);
  ahead[k] = psi[k] + params.reach * (psi[k] - previous[k]);
}
