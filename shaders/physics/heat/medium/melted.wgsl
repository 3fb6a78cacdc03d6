// Kirchhoff's potential from the melting range, which has no kink at the front.
fn meltPotential(m: f32, temperature: f32) -> f32 {
  let above = temperature - curveSolidus(m);
  return above * select(1.0, curveSolidShare(m), above < 0.0 && curveRange(m) == 0.0);
}

fn fractionAt(m: f32, potential: f32) -> f32 {
  return select(f32(potential >= 0.0), saturate(potential / max(curveRange(m), 1e-30)), curveRange(m) > 0.0);
}
