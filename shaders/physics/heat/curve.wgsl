// Enthalpy H, Kirchhoff potential u, temperature T and liquid fraction f; curve.ts gives the relations.
// A `state` is (H, H - LIQUID_ENTHALPY): the second part keeps the digits that the latent heat would swallow.

fn fractionOf(state: vec2f) -> f32 {
  if (!MELTS || state.y >= 0.0) { return 1.0; }
  let latent = max(state.x, 0.0);
  if (!MUSHY) { return min(latent * PER_LIQUID_ENTHALPY, 1.0); }
  return min(2.0 * latent / (MUSH_LINEAR + sqrt(MUSH_LINEAR * MUSH_LINEAR + 2.0 * MUSH_SQUARE * latent)), 1.0);
}

fn mushPotential(f: f32) -> f32 {
  if (!MUSHY) { return 0.0; }
  return FREEZING_RANGE * f * (SOLID_CONDUCTIVITY + 0.5 * (1.0 - SOLID_CONDUCTIVITY) * f);
}

fn potentialOf(state: vec2f) -> f32 {
  if (!MELTS) { return state.x; }
  return SOLID_DIFFUSIVITY * min(state.x, 0.0) + mushPotential(fractionOf(state)) + max(state.y, 0.0);
}

// du/dH. At a kink it is that of the single phase.
fn slopeOf(state: vec2f) -> f32 {
  if (!MELTS || state.y >= 0.0) { return 1.0; }
  if (state.x <= 0.0) { return SOLID_DIFFUSIVITY; }
  if (!MUSHY) { return 0.0; }
  let f = fractionOf(state);
  return FREEZING_RANGE * mix(SOLID_CONDUCTIVITY, 1.0, f) / (MUSH_LINEAR + MUSH_SQUARE * f);
}

fn fractionAt(temperature: f32) -> f32 {
  if (MUSHY) { return saturate(temperature * PER_FREEZING_RANGE); }
  return f32(temperature >= 0.0);
}

fn potentialAt(temperature: f32) -> f32 {
  return SOLID_CONDUCTIVITY * min(temperature, 0.0) + mushPotential(fractionAt(temperature)) + max(temperature - FREEZING_RANGE, 0.0);
}

fn temperatureOf(u: f32) -> f32 {
  let top = mushPotential(1.0);
  let outside = min(u, 0.0) / SOLID_CONDUCTIVITY + max(u - top, 0.0);
  if (!MUSHY) { return outside; }
  let part = clamp(u, 0.0, top);
  let square = SOLID_CONDUCTIVITY * SOLID_CONDUCTIVITY + 2.0 * (1.0 - SOLID_CONDUCTIVITY) * part * PER_FREEZING_RANGE;
  return outside + 2.0 * part / (SOLID_CONDUCTIVITY + sqrt(square));
}

// Enthalpy is stored as two floats whose sum it is.
fn stateOf(stored: vec2f, change: f32) -> vec2f {
  return vec2f(stored.x, rounded(stored.x - LIQUID_ENTHALPY)) + rounded(stored.y + change);
}

fn potentialsOf(high: vec4f, low: vec4f) -> vec4f {
  let heat = high + low;
  if (!MELTS) { return heat; }
  let excess = roundedEach(high - LIQUID_ENTHALPY) + low;
  return vec4f(
    potentialOf(vec2f(heat.x, excess.x)),
    potentialOf(vec2f(heat.y, excess.y)),
    potentialOf(vec2f(heat.z, excess.z)),
    potentialOf(vec2f(heat.w, excess.w)),
  );
}

fn added(stored: vec2f, change: f32) -> vec2f {
  let small = rounded(stored.y + change);
  let sum = rounded(stored.x + small);
  return vec2f(sum, small - rounded(sum - stored.x));
}
