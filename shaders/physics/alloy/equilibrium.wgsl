// The pool at which the liquidus has the cell's enthalpy, or meets the eutectic: Newton's method within a bracket.
fn poolAndFraction(k: i32) -> vec2f {
  let stored = vec2f(enthalpy[k], remainder[k]);
  var bracket = vec2f(-1.0, 2.0);
  var pool = poolBefore;
  var end = 0.0;
  for (var turn = 0; turn < MOST_TURNS; turn++) {
    let liquidus = liquidusAt(pool);
    let swing = liquidus.y * capacityAt(pool) + latentAt(liquidus.x);
    let byHeat = (sensibleOf(stored, pool) - liquidus.x * capacityAt(pool)) / swing;
    let next = clamp(pool + max(byHeat, (EUTECTIC - liquidus.x) / max(liquidus.y, 1e-20)), LEAST_POOL, 1.0);
    end = liquidus.x + liquidus.y * (next - pool);
    if (abs(next - pool) <= CLOSE_ENOUGH * pool + 1e-7) {
      let idle = !LEVER_RULE && abs(next - poolBefore) < LEAST_CHANGE * next && next > LEAST_POOL && next < 1.0;
      pool = select(next, poolBefore, idle);
      break;
    }
    bracket = select(vec2f(pool, bracket.y), vec2f(bracket.x, pool), next < pool);
    pool = select(0.5 * (max(bracket.x, LEAST_POOL) + min(bracket.y, 1.0)), next, next > bracket.x && next < bracket.y);
  }
  return vec2f(pool, clamp(meltedAt(stored, end), 0.0, pool));
}
