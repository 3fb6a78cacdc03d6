// The known side of a stage: what the stage before it gave, the supply, and the lagged diffusion along y.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let low = remainderAt(k);
  let later = params.carry > 0.0;
  let reached = select(low, trial[k], later);
  var lagged = 0.0;
  if (TWO_SWEEPS) {
    // The last sweep along y left its own known side in `cross`.
    lagged = select(cross[k], reached - cross[k], later);
    cross[k] = lagged;
  }
  trial[k] = reached;
  known[k] = low + params.carry * (reached - low) + lagged + params.dt * cellSupply(i, j) / cellStorage(i, j);
}
