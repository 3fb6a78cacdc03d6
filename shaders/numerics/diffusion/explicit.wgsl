// The low part of q after a step of forward Euler.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let u = potential[k];
  let gain = params.dt * (gainAlong(true, i, j, u) + gainAlong(false, i, j, u) + cellSupply(i, j));
  trial[k] = remainderAt(k) + gain / cellStorage(i, j);
}
