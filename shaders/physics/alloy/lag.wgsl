// How far transport has moved the liquidus of a mushy cell since its partition; lag.ts says what for.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let pool = mush[k];
  var liquidus = 0.0;
  for (var n = 0; n < SOLUTES; n++) { liquidus += tieIn(n, k, mixtures[n * MUSH_SLOTS + k]).shift; }
  let temperature = sensibleOf(vec2f(enthalpy[k], 0.0), pool) / capacityAt(pool);
  let mushy = pool > LEAST_POOL && pool < 1.0 && temperature > EUTECTIC;
  return vec4f(select(0.0, abs(liquidus - temperature) * min(pool / FULL_WEIGHT, 1.0), mushy), 0.0, 0.0, 0.0);
}
