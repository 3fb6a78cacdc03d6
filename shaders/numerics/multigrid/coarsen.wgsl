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

// `node` runs one past the last in each direction.
fn coarsen(fine: Level, coarse: Level, node: vec2i) {
  let first = min(node << (coarse.shift - fine.shift), fine.size);
  let paired = (coarse.shift > fine.shift) & (first + 1 < fine.size);
  let k = slot(fine, first);
  let crossing = vec2f(
    west[k] + select(0.0, west[k + select(0, fine.stride, paired.y)], paired.y),
    south[k] + select(0.0, south[k + i32(paired.x)], paired.x),
  );
  // A periodic line of one node is not linked to itself.
  let alone = vec2(PERIODIC_X, PERIODIC_Y) & (coarse.size == vec2i(1));
  let links = select(crossing * gapsBefore(fine, first) / gapsBefore(coarse, node), vec2f(0.0), alone | (node == coarse.size).yx);
  west[slot(coarse, node)] = links.x;
  south[slot(coarse, node)] = links.y;
}
