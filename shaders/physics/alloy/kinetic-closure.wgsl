// Temperature from enthalpy while the grains stand still. Only the eutectic freezes at once.

fn closureOf(k: i32, high: f32, low: f32) -> vec4f {
  let stored = vec2f(high, low);
  let pool = mush[k];
  let temperature = sensibleOf(stored, pool) / capacityAt(pool);
  if (temperature < EUTECTIC) { return vec4f(lastFreezing(stored, EUTECTIC, pool).xyz, 0.0); }
  return vec4f(temperature, 1.0 / capacityAt(pool), select(0.0, pool, pool > LEAST_POOL), 0.0);
}
