// Divides the solutes of a cell between its liquid and its solid; partition.ts gives the rules.

// Of each solute before the step: the mixture, the liquid, the solid that it makes, and the amount in the solid.
var<private> before: array<vec4f, SOLUTES>;
var<private> poolBefore: f32;

fn shareAt(pool: f32) -> f32 {
  return select(LATE_SHARE * max(poolBefore - pool, 0.0), 1.0 - pool, LEVER_RULE);
}

// What the new solid keeps, besides its share that stays in equilibrium.
fn lockedAt(n: i32, pool: f32) -> f32 {
  let was = before[n];
  if (!EXACT_PATH || pool >= LONG_STRIDE * poolBefore) { return (1.0 - LATE_SHARE) * (poolBefore - pool) * was.z; }
  let ratio = PIECE_RATIO[n];
  return was.y * max(poolBefore - pow(pool / poolBefore, ratio - 1.0) * (pool + shareAt(pool) * ratio), 0.0);
}

fn heldAt(n: i32, pool: f32) -> f32 {
  if (LEVER_RULE) { return 0.0; }
  let was = before[n];
  if (pool <= poolBefore) { return was.w + lockedAt(n, pool); }
  var left = vec2f(1.0) - vec2f(pool, poolBefore);
  if (CORED) {
    let power = max(select(PIECE_RATIO[i32(FIRST_PIECE[n])], was.z / was.y, CURVED_DIAGRAM && was.y > 0.0), LEAST_POWER);
    let whole = vec2f(1.0) - pow(vec2f(pool, poolBefore), vec2f(power));
    left = select(whole, left * (1.0 + 0.5 * (1.0 - power) * left), left.y < THIN_SOLID);
  }
  return was.w * saturate(left.x / left.y) * f32(pool < 1.0);
}

fn tieAt(n: i32, pool: f32) -> Tie {
  return tieOf(n, before[n].x - heldAt(n, pool), pool, shareAt(pool));
}

fn liquidusAt(pool: f32) -> vec2f {
  var liquidus = vec2f(0.0);
  for (var n = 0; n < SOLUTES; n++) { liquidus += liquidusPart(tieAt(n, pool)); }
  return liquidus;
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  if (WALLED && mush[MUSH_OPEN + k] < 0.0) { return; }
  poolBefore = mush[k];
  for (var n = 0; n < SOLUTES; n++) {
    if (!READS_MIXTURES) { break; }
    let mixture = mixtures[n * MUSH_SLOTS + k];
    let tie = tieIn(n, k, mixture);
    before[n] = vec4f(mixture, tie.liquid, tie.solid, heldIn(n, k) + shareIn(k) * tie.solid);
  }
  let found = poolAndFraction(k);
  let pool = found.x;
  mush[k] = pool;
  mush[MUSH_OPEN + k] = openness(poolBefore, pool, found.y);
  if (!LEVER_RULE) { mush[MUSH_SHARE + k] = shareAt(pool); }
  for (var n = 0; n < SOLUTES; n++) {
    if (!LEVER_RULE) { mush[MUSH_HELD + n * MUSH_SLOTS + k] = heldAt(n, pool); }
    if (KEEPS_RATIOS) { mush[MUSH_HELD + n * MUSH_SLOTS + k] = tieAt(n, pool).ratio; }
  }
}
