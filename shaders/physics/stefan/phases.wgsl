// The two phases, in units of the liquid's properties; phases.ts gives the scaling.

fn conductivityAt(k: i32) -> f32 {
  if (K_SOLID == 1.0) { return 1.0; }
  return select(1.0, K_SOLID, phi[k] < 0.0);
}

fn capacityAt(k: i32) -> f32 {
  if (C_SOLID == 1.0) { return 1.0; }
  return select(1.0, C_SOLID, phi[k] < 0.0);
}
