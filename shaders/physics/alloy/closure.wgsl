// Temperature from enthalpy, along the tangent of the cell's melting curve; closure.ts gives the relations.

fn closureOf(k: i32, high: f32, low: f32) -> vec4f {
  let stored = vec2f(high, low);
  let pool = mush[k];
  var liquidus = vec2f(0.0);
  for (var n = 0; n < SOLUTES; n++) { liquidus += liquidusPart(tieIn(n, k, mixtures[n * MUSH_SLOTS + k])); }
  let range = liquidus.y;
  let excess = sensibleOf(stored, pool) - liquidus.x * capacityAt(pool);
  let swing = range * capacityAt(pool) + latentAt(liquidus.x);

  let last = clamp(pool + (EUTECTIC - liquidus.x) / max(range, 1e-20), LEAST_POOL, 1.0);
  let superheat = excess - (1.0 - pool) * swing;
  if (superheat >= 0.0) { return vec4f(liquidus.x + range * (1.0 - pool) + superheat, 1.0, 1.0, superheat); }
  let shortfall = excess - (last - pool) * swing;
  if (shortfall > 0.0) { return vec4f(liquidus.x + range * excess / swing, range / swing, pool + excess / swing, 0.0); }
  let end = liquidus.x + range * (last - pool);
  return lastFreezing(vec2f(end * capacityAt(last) + ALLOY_LATENT * last, shortfall), end, last);
}
