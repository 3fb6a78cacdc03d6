fn run(i: i32, j: i32) {
  potential[at(i, j)] += params.share * trial[j * (NX + 1) + i];
}
