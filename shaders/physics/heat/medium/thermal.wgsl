// From enthalpy to temperature, its slope, the liquid fraction, and how far the temperature is beyond the melting range.

fn pureThermal(m: f32, high: f32, low: f32) -> vec4f {
  let heat = high + low;
  let top = curveTop(m);
  let excess = rounded(high - top) + low;
  let range = curveRange(m);
  let linear = curveLinear(m);
  let latent = clamp(heat, 0.0, top);
  let rate = sqrt(linear * linear + 2.0 * curveSquare(m) * latent);
  let f = select(min(2.0 * latent / max(linear + rate, 1e-30), 1.0), 1.0, excess >= 0.0);
  let beyond = min(heat, 0.0) * curveSolidSlope(m) + max(excess, 0.0);
  let slope = select(select(range / max(rate, 1e-30), curveSolidSlope(m), heat <= 0.0), 1.0, excess >= 0.0);
  return vec4f(curveSolidus(m) + range * f + beyond, slope, select(curveIdleFraction(m), f, curveMelts(m) > 0.0), beyond);
}

fn thermalOf(k: i32, high: f32, low: f32) -> vec4f {
  let m = materialAt(k);
  var plain = vec4f(0.0);
  if (HAS_REGIONS || !HAS_CLOSURE) { plain = pureThermal(m, high, low); }
  if (HAS_CLOSURE && m == 0.0) { plain = closureOf(k, high, low); }
  if (!CAPACITY_VARIES || plain.w == 0.0) { return plain; }
  let liquid = plain.w > 0.0;
  let factor = solutalCapacity(k, liquid);
  var heat = plain.w / factor;
  if (HAS_CLOSURE) { heat += select(solidHeat(m, plain.x - plain.w), liquidHeat(m, plain.x - plain.w), liquid); }
  let temperature = select(solidTemperature(m, heat), liquidTemperature(m, heat), liquid);
  let capacity = select(solidCapacity(m, temperature), liquidCapacity(m, temperature), liquid);
  return vec4f(temperature, plain.y / (factor * select(1.0, capacity, capacity > LEAST_CAPACITY)), plain.zw);
}
