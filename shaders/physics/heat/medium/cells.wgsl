// `medium` is a stack of planes, each laid out like the grid.

fn materialAt(k: i32) -> f32 {
  if (!HAS_REGIONS) { return 0.0; }
  return medium[MATERIAL_PLANE + k];
}

// Its rho c over that of the scene's liquid, times the volume that it stands for.
fn storageAt(k: i32) -> f32 {
  if (!HAS_REGIONS) { return 1.0; }
  return medium[STORAGE_PLANE + k];
}

// What the composition makes of the heat capacity.
fn solutalCapacity(k: i32, liquid: bool) -> f32 {
  if (!SOLUTAL_CAPACITY) { return 1.0; }
  return medium[select(SOLID_PLANE, LIQUID_PLANE, liquid) + k];
}
