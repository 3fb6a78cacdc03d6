// The whole V-cycle over the small levels, in one workgroup.

fn run(lane: i32, unused: i32) {
  for (var depth = 1; depth < DEPTH; depth++) {
    let fine = LEVELS[depth - 1];
    let coarse = LEVELS[depth];
    for (var n = lane; n < coarse.size.x * coarse.size.y; n += LANES) {
      descend(fine, coarse, vec2i(n % coarse.size.x, n / coarse.size.x));
    }
    storageBarrier();
  }
  // The last level is one node.
  if (lane == 0) { correction[LEVELS[DEPTH - 1].origin] = scaled[LEVELS[DEPTH - 1].origin]; }
  for (var depth = DEPTH - 1; depth > 0; depth--) {
    storageBarrier();
    let fine = LEVELS[depth - 1];
    let coarse = LEVELS[depth];
    for (var n = lane; n < fine.size.x * fine.size.y; n += LANES) {
      ascend(fine, coarse, vec2i(n % fine.size.x, n / fine.size.x));
    }
  }
}
