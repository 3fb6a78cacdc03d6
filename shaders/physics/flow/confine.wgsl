// Brings a corner to rest unless it is inside the region.

fn run(i: i32, j: i32) {
  if (i > params.left && i < params.right && j > params.bottom && j < params.top) { return; }
  let k = at(i, j);
  psi[k] = 0.0;
  previous[k] = 0.0;
  vorticity[k] = 0.0;
  dragCurl[k] = 0.0;
}
