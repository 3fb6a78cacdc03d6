// The halves of a V-cycle, each for the block of up to 2 x 2 fine nodes that one coarse node gathers.
// `scaled` holds residual / diagonal, so a Jacobi sweep from zero is FIRST_WEIGHT * scaled.

// A vec4 over a block runs along its lower row and then its upper one. Each pair lies beside the block.
struct Patch { own: vec4f, west: vec2f, east: vec2f, south: vec2f, north: vec2f }
struct Block { first: vec2i, paired: vec2<bool>, west: vec4f, east: vec4f, south: vec4f, north: vec4f }

fn pairedAt(fine: Level, coarse: Level, node: vec2i) -> vec2<bool> {
  return (coarse.shift > fine.shift) & (2 * node + 1 < fine.size);
}

fn blockOf(fine: Level, coarse: Level, node: vec2i) -> Block {
  let first = node << (coarse.shift - fine.shift);
  let paired = pairedAt(fine, coarse, node);
  let k = slot(fine, first);
  let across = i32(paired.x);
  let up = select(0, fine.stride, paired.y);
  let middleX = vec2f(west[k + 1], west[k + up + 1]);
  let middleY = vec2f(south[k + fine.stride], south[k + fine.stride + across]);
  return Block(
    first,
    paired,
    vec4f(west[k], middleX.x, west[k + up], middleX.y),
    vec4f(middleX.x, west[k + across + 1], middleX.y, west[k + up + across + 1]),
    vec4f(south[k], south[k + across], middleY),
    vec4f(middleY, south[k + up + fine.stride], south[k + up + fine.stride + across]),
  );
}

// Any node's own slot, across a periodic side too; beyond a wall, the nearest.
fn slotNear(level: Level, node: vec2i) -> i32 {
  return slot(level, clamp(joined(level, node), vec2i(0), level.size - 1));
}

fn scaledAt(level: Level, first: vec2i, i: i32, j: i32) -> f32 {
  let node = first + vec2i(i, j);
  return select(0.0, scaled[slotNear(level, node)], inside(level, joined(level, node)));
}

fn scaledPatch(level: Level, first: vec2i) -> Patch {
  return Patch(
    vec4f(scaled[slot(level, first)], scaledAt(level, first, 1, 0), scaledAt(level, first, 0, 1), scaledAt(level, first, 1, 1)),
    vec2f(scaledAt(level, first, -1, 0), scaledAt(level, first, -1, 1)),
    vec2f(scaledAt(level, first, 2, 0), scaledAt(level, first, 2, 1)),
    vec2f(scaledAt(level, first, 0, -1), scaledAt(level, first, 1, -1)),
    vec2f(scaledAt(level, first, 0, 2), scaledAt(level, first, 1, 2)),
  );
}

// -(A x).
fn pull(block: Block, x: Patch) -> vec4f {
  return block.west * (vec4f(x.west.x, x.own.x, x.west.y, x.own.z) - x.own)
    + block.east * (vec4f(x.own.y, x.east.x, x.own.w, x.east.y) - x.own)
    + block.south * (vec4f(x.south, x.own.xy) - x.own)
    + block.north * (vec4f(x.own.zw, x.north) - x.own);
}

fn diagonals(block: Block) -> vec4f {
  return block.west + block.east + block.south + block.north;
}

// Gathers the residual that the first sweep leaves.
fn descend(fine: Level, coarse: Level, node: vec2i) {
  let block = blockOf(fine, coarse, node);
  let given = scaledPatch(fine, block.first);
  let left = diagonals(block) * given.own + FIRST_WEIGHT * pull(block, given);
  let k = slot(coarse, node);
  scaled[k] = total(select(vec4f(0.0), left, vec4(true, block.paired, all(block.paired)))) / total(linksOf(coarse, k));
}

fn correctionAt(coarse: Level, node: vec2i, i: i32, j: i32) -> f32 {
  let near = node + vec2i(i, j);
  return select(0.0, correction[slotNear(coarse, near)], inside(coarse, joined(coarse, near)));
}

// The correction in the block of a coarse node, from its own and those to its west, east, south and north.
fn interpolated(fine: Level, coarse: Level, near: vec2i, own: f32, around: vec4f) -> vec4f {
  let node = joined(coarse, near);
  let links = linksOf(coarse, slotNear(coarse, near));
  let weights = links / max(vec4f(total(links)), 2.0 * (links + links.yxwz));
  let leans = select(vec4f(0.0), weights * (around - own), pairedAt(fine, coarse, node).xxyy);
  return select(vec4f(0.0), own + leans.xyxy + leans.zzww, inside(coarse, node));
}

// The first sweep, the coarse correction, and a second sweep.
fn ascend(fine: Level, coarse: Level, node: vec2i) {
  let own = correction[slot(coarse, node)];
  let w = correctionAt(coarse, node, -1, 0);
  let e = correctionAt(coarse, node, 1, 0);
  let s = correctionAt(coarse, node, 0, -1);
  let n = correctionAt(coarse, node, 0, 1);
  let sw = correctionAt(coarse, node, -1, -1);
  let se = correctionAt(coarse, node, 1, -1);
  let nw = correctionAt(coarse, node, -1, 1);
  let ne = correctionAt(coarse, node, 1, 1);
  // Only the half of each neighbour's block that faces this one is used, so its far side is given as 0.
  let toWest = interpolated(fine, coarse, node - vec2i(1, 0), w, vec4f(0.0, own, sw, nw)).yw;
  let toEast = interpolated(fine, coarse, node + vec2i(1, 0), e, vec4f(own, 0.0, se, ne)).xz;
  let toSouth = interpolated(fine, coarse, node - vec2i(0, 1), s, vec4f(sw, se, 0.0, own)).zw;
  let toNorth = interpolated(fine, coarse, node + vec2i(0, 1), n, vec4f(nw, ne, own, 0.0)).xy;
  var inner = interpolated(fine, coarse, node, own, vec4f(w, e, s, n));

  let block = blockOf(fine, coarse, node);
  // Where the block is one node wide, the second node belongs to the next block.
  inner = select(vec4f(inner.x, toEast.x, inner.z, toEast.y), inner, block.paired.x);
  inner = select(vec4f(inner.xy, toNorth), inner, block.paired.y);
  let given = scaledPatch(fine, block.first);
  let corrected = Patch(
    FIRST_WEIGHT * given.own + inner,
    FIRST_WEIGHT * given.west + toWest,
    FIRST_WEIGHT * given.east + toEast,
    FIRST_WEIGHT * given.south + toSouth,
    FIRST_WEIGHT * given.north + toNorth,
  );
  let swept = corrected.own + SECOND_WEIGHT * (given.own + pull(block, corrected) / diagonals(block));
  let k = slot(fine, block.first);
  correction[k] = swept.x;
  if (block.paired.x) { correction[k + 1] = swept.y; }
  if (block.paired.y) { correction[k + fine.stride] = swept.z; }
  if (all(block.paired)) { correction[k + fine.stride + 1] = swept.w; }
}
