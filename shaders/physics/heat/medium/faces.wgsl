// The conductivity of the faces before a cell. `cuts` holds three planes for each axis; layout.ts gives their meaning.

fn faceBetween(before: i32, k: i32, axis: i32, spacing: f32) -> f32 {
  var cut = vec3f(0.5, 0.0, 1.0);
  if (HAS_REGIONS) {
    let first = 3 * axis * PLANE_LENGTH + k;
    cut = vec3f(cuts[first], cuts[first + PLANE_LENGTH], cuts[first + 2 * PLANE_LENGTH]);
  }
  if (isPure(k) && materialAt(before) == materialAt(k)) {
    return cut.z * meanConductivity(k, temperature[before], 0.5 * (fraction[before] + fraction[k]));
  }
  return cut.z / (cut.x / cellConductivity(before) + (1.0 - cut.x) / cellConductivity(k) + cut.y / spacing);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  if (PERIODIC_X || i > 0) { medium[ACROSS_X_PLANE + k] = faceBetween(around(i - 1, j), k, 0, DX); }
  if (PERIODIC_Y || j > 0) { medium[ACROSS_Y_PLANE + k] = faceBetween(around(i, j - 1), k, 1, DY); }
}
