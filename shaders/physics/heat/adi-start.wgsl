// The known side of a stage: what earlier stages gave, the supply, and conduction along y at the old potential.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let alongY = inflows(false, i, j, potential[k]);
  let lagged = params.dt * (alongY.x + alongY.y) / DY;
  let earlier = select(0.0, change[k], params.carry > 0.0);
  change[k] = earlier;
  known[k] = params.carry * earlier + lagged + params.dt * supply(k);
  cross[k] = lagged;
}
