// The halves of a V-cycle. `scaled` holds residual / diagonal, so a Jacobi sweep from zero is WEIGHT * scaled.

// The residual that this sweep leaves at a node.
fn leftOver(level: Level, node: vec2i) -> f32 {
  let exists = inside(level, node);
  let own = min(node, level.size - 1);
  let k = slot(level, own);
  let links = linksOf(level, k);
  let near = neighboursOf(level, own);
  let values = vec4f(scaled[near.slots.x], scaled[near.slots.y], scaled[near.slots.z], scaled[near.slots.w]);
  let residual = (1.0 - WEIGHT) * total(links) * scaled[k] + WEIGHT * dot(links, select(vec4f(0.0), values, near.exist));
  return select(0.0, residual, exists);
}

fn descend(fine: Level, coarse: Level, node: vec2i) {
  let halved = coarse.shift > fine.shift;
  let first = node << (coarse.shift - fine.shift);
  let sum = leftOver(fine, first)
    + select(0.0, leftOver(fine, first + vec2i(1, 0)), halved.x)
    + select(0.0, leftOver(fine, first + vec2i(0, 1)), halved.y)
    + select(0.0, leftOver(fine, first + vec2i(1, 1)), all(halved));
  let k = slot(coarse, node);
  scaled[k] = sum / total(linksOf(coarse, k));
}

fn coarseCorrection(fine: Level, coarse: Level, node: vec2i) -> f32 {
  let own = clamp(joined(fine, node), vec2i(0), fine.size - 1);
  return correction[slot(coarse, own >> (coarse.shift - fine.shift))];
}

// The first sweep, the coarse correction, and a second sweep.
fn ascend(fine: Level, coarse: Level, node: vec2i) {
  let k = slot(fine, node);
  let links = linksOf(fine, k);
  let near = neighboursOf(fine, node);
  let swept = WEIGHT * vec4f(scaled[near.slots.x], scaled[near.slots.y], scaled[near.slots.z], scaled[near.slots.w]);
  let corrected = swept + vec4f(
    coarseCorrection(fine, coarse, node - vec2i(1, 0)),
    coarseCorrection(fine, coarse, node + vec2i(1, 0)),
    coarseCorrection(fine, coarse, node - vec2i(0, 1)),
    coarseCorrection(fine, coarse, node + vec2i(0, 1)),
  );
  let first = WEIGHT * scaled[k];
  let own = first + coarseCorrection(fine, coarse, node);
  correction[k] = own + first + WEIGHT * dot(links, select(vec4f(0.0), corrected, near.exist) - own) / total(links);
}
