// The enthalpy of a cell that is part liquid; energy.ts gives the relations.

fn capacityAt(fraction: f32) -> f32 {
  return mix(ALLOY_SOLID_CAPACITY, 1.0, fraction);
}

fn latentAt(temperature: f32) -> f32 {
  return max(ALLOY_LATENT + (1.0 - ALLOY_SOLID_CAPACITY) * temperature, 1e-20);
}

// H - latent x fraction. `stored` is H as two floats.
fn sensibleOf(stored: vec2f, fraction: f32) -> f32 {
  return rounded(stored.x - ALLOY_LATENT * fraction) + stored.y;
}

// The liquid fraction that this enthalpy makes at a temperature, before it is clamped.
fn meltedAt(stored: vec2f, temperature: f32) -> f32 {
  return (stored.x + stored.y - ALLOY_SOLID_CAPACITY * temperature) / latentAt(temperature);
}

// T, dT/dH, the liquid fraction and how far the solid has cooled, where the `last` liquid freezes at one temperature.
fn lastFreezing(stored: vec2f, temperature: f32, last: f32) -> vec4f {
  let fraction = meltedAt(stored, temperature);
  let solid = (stored.x + stored.y) / ALLOY_SOLID_CAPACITY;
  let cooling = vec4f(solid, 1.0 / ALLOY_SOLID_CAPACITY, 0.0, solid - temperature);
  return select(vec4f(temperature, 0.0, min(fraction, last), 0.0), cooling, fraction <= 0.0);
}
