fn run(i: i32, j: i32) {
  let k = at(i, j);
  potential[k] = cellPotential(i, j, value[k], remainderAt(k)).x;
}
