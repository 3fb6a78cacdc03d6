// One implicit step of nucleation and growth in a cell; kinetic.ts gives the equations.
// Lengths are in radii of a grain that fills its share of the cell, so a grain's radius is the cube root of `solid`.

// Of each solute: the mixture and the amount in the solid before the step; then that amount and the liquid's
// composition at the surface after the latest trial.
var<private> before: array<vec2f, SOLUTES>;
var<private> after: array<vec2f, SOLUTES>;
var<private> stored: vec2f;
var<private> solidBefore: f32;
var<private> radiusBefore: f32;
var<private> solidAfter: f32;
var<private> duration: f32;

fn temperatureAt(pool: f32) -> f32 {
  return sensibleOf(stored, pool) / capacityAt(pool);
}

// How far the liquidus at the grains' surface lies above the temperature, if their radius grows by this much.
fn misfitOf(growth: f32) -> f32 {
  let size = radiusBefore + growth;
  let gained = growth * (3.0 * radiusBefore * size + growth * growth);
  solidAfter = clamp(solidBefore + gained, 0.0, 1.0 - LEAST_POOL);
  let solid = max(solidAfter, SEED * SEED * SEED * SEED);
  let pool = 1.0 - solid;
  let middle = max(radiusBefore + 0.5 * growth, SEED);
  let speed = growth / min(pool / (1.0 - PACKING), 1.0);
  var liquidus = 0.0;
  for (var n = 0; n < SOLUTES; n++) {
    let ratio = PIECE_RATIO[n];
    let outer = duration * GRAIN_LIQUID[n] * (1.0 + size + size * size) / (middle * pool);
    let inner = 2.0 * duration * GRAIN_SOLID[n] / middle;
    let mixing = 3.0 * middle * middle * inner;
    // The solid ends with base + uptake x the composition that it takes up.
    let older = before[n].y * select(1.0, solid / solidBefore, solid < solidBefore) / (solid + mixing);
    let base = older * solid;
    let uptake = solid * (max(gained, 0.0) + mixing) / (solid + mixing);
    let drag = (1.0 - ratio) * speed;
    let weight = outer * (1.0 + ratio * uptake / pool) + ratio * inner * min(solidBefore, solid) / (solid + mixing) - drag;
    var surface = select(BOUNDLESS, (outer * (before[n].x - base) / pool + inner * older) / weight, weight > 0.0);
    var amount = base + uptake * ratio * surface;
    if (growth > 0.0 && (1.0 - ratio) * (ratio * surface - (before[n].x - amount) / pool) > 0.0) {
      amount = (base * pool + uptake * before[n].x) / (pool + uptake);
      let trapping = outer + ratio * inner - drag;
      surface = select(BOUNDLESS, (outer * (before[n].x - amount) / pool + inner * amount / solid) / trapping, trapping > 0.0);
    }
    after[n] = vec2f(min(amount, before[n].x), surface);
    liquidus += PIECE_SLOPE[n] * surface;
  }
  return liquidus - temperatureAt(pool);
}

// The Illinois method, on a misfit that is squashed to tame its pole.
fn grow() {
  let first = misfitOf(0.0);
  let noise = NOISE * (abs(temperatureAt(1.0 - solidBefore)) + ALLOY_LATENT);
  if (abs(first) <= noise) { return; }
  var kept = vec2f(0.0, 0.5 * sign(first));
  var latest = vec2f(select(-radiusBefore, max(FULL_RADIUS - radiusBefore, 0.0), first > 0.0), 0.0);
  for (var turn = 0; turn < MOST_TURNS; turn++) {
    let growth = select(latest.x, (kept.x * latest.y - latest.x * kept.y) / (latest.y - kept.y), turn > 0);
    let misfit = misfitOf(growth);
    if (abs(misfit) <= CLOSE_ENOUGH * abs(first) + noise) { break; }
    if (turn == 0 && (misfit > 0.0) == (first > 0.0)) {
      solidAfter = select(0.0, 1.0 - LEAST_POOL, first > 0.0);
      break;
    }
    let squashed = misfit / (abs(misfit) + abs(first));
    if (turn > 0) { kept = select(vec2f(kept.x, 0.5 * kept.y), latest, squashed * latest.y < 0.0); }
    latest = vec2f(growth, squashed);
    if (abs(latest.x - kept.x) <= CLOSE_ENOUGH * abs(growth)) { break; }
  }
}

// Of the liquid as a whole, with the amounts in `after`.
fn undercoolingAt(pool: f32) -> f32 {
  var liquidus = 0.0;
  for (var n = 0; n < SOLUTES; n++) { liquidus += PIECE_SLOPE[n] * (before[n].x - after[n].x) / pool; }
  return liquidus - temperatureAt(pool);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  if (WALLED && mush[MUSH_OPEN + k] < 0.0) { return; }
  stored = vec2f(enthalpy[k], remainder[k]);
  solidBefore = mush[MUSH_SHARE + k];
  solidAfter = solidBefore;
  radiusBefore = select(0.0, pow(solidBefore, 1.0 / 3.0), solidBefore > 0.0);
  let poolBefore = mush[k];
  for (var n = 0; n < SOLUTES; n++) {
    before[n] = vec2f(mixtures[n * MUSH_SLOTS + k], heldIn(n, k));
    after[n] = vec2f(before[n].y, BOUNDLESS);
  }
  let grains = select(nucleated(undercoolingAt(poolBefore)), mush[MUSH_GRAINS + k], solidBefore > 0.0);
  let eutectic = temperatureAt(poolBefore) < EUTECTIC;
  duration = params.duration * pow(max(grains, FEWEST_GRAINS), 2.0 / 3.0);
  if (grains > FEWEST_GRAINS && !eutectic) { grow(); }

  let pool = select(1.0 - solidAfter, LEAST_POOL, solidAfter >= 1.0 - LEAST_POOL - 1e-7);
  let fraction = select(select(0.0, pool, pool > LEAST_POOL), clamp(meltedAt(stored, EUTECTIC), 0.0, pool), eutectic);
  mush[k] = pool;
  mush[MUSH_OPEN + k] = openness(poolBefore, pool, fraction);
  mush[MUSH_SHARE + k] = solidAfter;
  mush[MUSH_GRAINS + k] = max(grains, select(nucleated(undercoolingAt(pool)), 0.0, eutectic || pool == LEAST_POOL));
  mush[MUSH_GROWTH + k] = solidAfter - solidBefore;
  for (var n = 0; n < SOLUTES; n++) {
    mush[MUSH_HELD + n * MUSH_SLOTS + k] = select(0.0, after[n].x, solidAfter > 0.0);
    mush[MUSH_SURFACE + n * MUSH_SLOTS + k] = select((before[n].x - after[n].x) / pool, after[n].y, after[n].y < BOUNDLESS);
  }
}
