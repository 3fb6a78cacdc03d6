// The whole V-cycle over the small levels, in one workgroup.

fn run(lane: i32, unused: i32) {
  var last = givenLevel();
  for (; depthBelow(last) > 0; last = coarser(last)) {
    let coarse = coarser(last);
    for (var n = lane; n < coarse.size.x * coarse.size.y; n += LANES) {
      descend(last, coarse, nodeOf(n, coarse.size.x));
    }
    storageBarrier();
  }
  // The last level is one node.
  if (lane == 0) { correction[last.origin] = scaled[last.origin]; }
  for (var depth = depthBelow(givenLevel()); depth > 0; depth--) {
    storageBarrier();
    var fine = givenLevel();
    for (var above = 1; above < depth; above++) { fine = coarser(fine); }
    let coarse = coarser(fine);
    for (var n = lane; n < coarse.size.x * coarse.size.y; n += LANES) {
      ascend(fine, coarse, nodeOf(n, coarse.size.x));
    }
  }
}
