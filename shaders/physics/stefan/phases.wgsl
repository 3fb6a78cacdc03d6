// The two phases, in units of the liquid's properties; phases.ts gives the scaling.

fn conductivityAt(k: i32) -> f32 {
  if (K_SOLID == 1.0) { return 1.0; }
  return select(1.0, K_SOLID, phi[k] < 0.0);
}

fn capacityAt(k: i32) -> f32 {
  if (C_SOLID == 1.0) { return 1.0; }
  return select(1.0, C_SOLID, phi[k] < 0.0);
}

// Whether (i, j) lies beyond a wall that heat may cross. The ring holds that wall's temperature.
fn onOpenWall(i: i32, j: i32) -> bool {
  return (LEFT_CONDUCTS && i < 0) || (RIGHT_CONDUCTS && i >= NX) || (BOTTOM_CONDUCTS && j < 0) || (TOP_CONDUCTS && j >= NY);
}
