// The links of all the small levels, in one workgroup.

fn run(lane: i32, unused: i32) {
  for (var fine = givenLevel(); depthBelow(fine) > 0; fine = coarser(fine)) {
    let coarse = coarser(fine);
    let extent = coarse.size + 1;
    for (var n = lane; n < extent.x * extent.y; n += LANES) {
      coarsen(fine, coarse, nodeOf(n, extent.x));
    }
    storageBarrier();
  }
}
