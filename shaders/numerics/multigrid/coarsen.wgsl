// A coarse link is the sum of the fine links that cross its face, weakened by the greater distance.

// Of a node along one axis, in finest nodes. Walls stand at -1 and `count`.
fn centreOf(index: i32, size: i32, shift: u32, count: i32, periodic: bool) -> f32 {
  let own = wrapped(index, size, periodic);
  let middle = 0.5 * f32((own << shift) + min((own + 1) << shift, count) - 1);
  if (periodic) { return middle + f32(sign(index - own) * count); }
  return select(select(middle, f32(count), index == size), -1.0, index < 0);
}

fn gapsBefore(level: Level, node: vec2i) -> vec2f {
  return vec2f(
    centreOf(node.x, level.size.x, level.shift.x, params.finestColumns, PERIODIC_X)
      - centreOf(node.x - 1, level.size.x, level.shift.x, params.finestColumns, PERIODIC_X),
    centreOf(node.y, level.size.y, level.shift.y, params.finestRows, PERIODIC_Y)
      - centreOf(node.y - 1, level.size.y, level.shift.y, params.finestRows, PERIODIC_Y),
  );
}

// The west links of the fine nodes from `alongX` up, and the south links of those from `alongY` to the right.
fn crossingAt(fine: Level, alongX: vec2i, alongY: vec2i, paired: vec2<bool>) -> vec2f {
  let k = vec2i(slot(fine, alongX), slot(fine, alongY));
  return vec2f(
    west[k.x] + select(0.0, west[k.x + select(0, fine.stride, paired.y)], paired.y),
    south[k.y] + select(0.0, south[k.y + i32(paired.x)], paired.x),
  );
}

// `node` runs one past the last in each direction.
fn coarsen(fine: Level, coarse: Level, node: vec2i) {
  let first = min(node << (coarse.shift - fine.shift), fine.size);
  let paired = (coarse.shift > fine.shift) & (first + 1 < fine.size);
  let crossing = crossingAt(fine, first, first, paired);
  let short = gapsBefore(fine, first);
  let long = gapsBefore(coarse, node);
  var weakened = crossing * short / long;
  if (CELL_CENTRED) {
    // A link to a wall is in series with the further way in.
    let index = select(first - 1, vec2i(1), node == vec2i(0));
    let inner = crossingAt(fine, vec2i(index.x, first.y), vec2i(first.x, index.y), paired) * gapsBefore(fine, index);
    let toWall = !vec2(PERIODIC_X, PERIODIC_Y) & ((node == vec2i(0)) | (node == coarse.size));
    let series = crossing * (inner / (inner + crossing * (long - short)));
    weakened = select(weakened, series, toWall & (long > short) & (crossing > vec2f(0.0)));
  }
  // A periodic line of one node is not linked to itself.
  let alone = vec2(PERIODIC_X, PERIODIC_Y) & (coarse.size == vec2i(1));
  let links = select(weakened, vec2f(0.0), alone | (node == coarse.size).yx);
  west[slot(coarse, node)] = links.x;
  south[slot(coarse, node)] = links.y;
}
