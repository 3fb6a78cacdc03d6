// Incompressible phases on a face. `state` holds the saturation and what follows from it.

fn mobilityIn(k: i32) -> f32 {
  return state[WETTING + k] + state[NONWETTING + k];
}

fn shareIn(k: i32) -> f32 {
  return state[WETTING + k] / mobilityIn(k);
}

fn linkOf(face: Face) -> f32 {
  return conductanceOf(face, mobilityIn(face.low), mobilityIn(face.high));
}

fn suctionAcross(face: Face) -> f32 {
  if (!HAS_SUCTION) { return 0.0; }
  return state[SUCTION + face.high] - state[SUCTION + face.low];
}

// The rise in pressure across a face at which the phases together do not flow.
fn headOf(face: Face) -> f32 {
  let other = 1.0 - 0.5 * (shareIn(face.low) + shareIn(face.high));
  return (DENSITY - other * HEAVIER) * fallAcross(face) - other * suctionAcross(face);
}
