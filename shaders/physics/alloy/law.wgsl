// The diffusion of solute number SOLUTE through liquid, mush and solid; law.ts gives the law.

fn cellPotential(i: i32, j: i32, high: f32, low: f32) -> vec2f {
  let k = at(i, j);
  let tie = tieOf(SOLUTE, rounded(high - heldIn(SOLUTE, k)) + low, mush[k], shareIn(k));
  return vec2f(tie.liquid, 1.0 / tie.capacity);
}

fn ratioIn(k: i32) -> f32 {
  if (KEEPS_RATIOS) { return mush[MUSH_HELD + SOLUTE * MUSH_SLOTS + k]; }
  return PIECE_RATIO[i32(FIRST_PIECE[SOLUTE])];
}

fn faceConductivity(alongX: bool, i: i32, j: i32) -> f32 {
  let a = nearestCell(i - i32(alongX), j - i32(!alongX));
  let b = nearestCell(i, j);
  let open = vec2f(mush[MUSH_OPEN + a], mush[MUSH_OPEN + b]);
  let solid = IN_SOLID * 0.5 * (ratioIn(a) + ratioIn(b));
  var conductivity = mix(solid, IN_LIQUID, wetShare(open.x, open.y));
  if (abs(open.x - open.y) == 1.0) { conductivity = 2.0 * solid * (IN_LIQUID / max(solid + IN_LIQUID, 1e-30)); }
  if (THROTTLED) {
    let least = min(mush[a] + shareIn(a) * LEAST_RATIO, mush[b] + shareIn(b) * LEAST_RATIO);
    conductivity = min(conductivity, MOST_DIFFUSIVITY * least);
  }
  return select(conductivity, 0.0, min(open.x, open.y) < 0.0);
}
