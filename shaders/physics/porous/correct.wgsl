// Adds a change of pressure, and the flow that it drives.

fn dropAcross(face: Face) -> f32 {
  if (face.inward == 0.0) { return change[face.low] - change[face.high]; }
  return select(0.0, -face.inward * change[face.low], PINNED_AXIS < 0);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  if (j < NY) { flow[k] += west[k] * dropAcross(faceOf(0, i, j)); }
  if (i < NX) { flow[PLANE + k] += south[k] * dropAcross(faceOf(1, i, j)); }
  if (i < NX && j < NY) { pressure[k] += change[k]; }
}
