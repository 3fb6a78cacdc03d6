// The volume that a cell has to spare, as the solver takes it.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let spare = (flow[k] - flow[k + 1]) + (flow[PLANE + k] - flow[PLANE + k + STRIDE]) + wellRate(f32(i), f32(j));
  scaled[k] = spare / (west[k] + west[k + 1] + south[k] + south[k + STRIDE]);
  change[k] = 0.0;
}
