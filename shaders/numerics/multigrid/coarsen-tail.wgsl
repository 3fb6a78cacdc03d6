// The links of all the small levels, in one workgroup.

fn run(lane: i32, unused: i32) {
  for (var depth = 1; depth < DEPTH; depth++) {
    let fine = LEVELS[depth - 1];
    let coarse = LEVELS[depth];
    let extent = coarse.size + 1;
    for (var n = lane; n < extent.x * extent.y; n += LANES) {
      coarsen(fine, coarse, vec2i(n % extent.x, n / extent.x));
    }
    storageBarrier();
  }
}
