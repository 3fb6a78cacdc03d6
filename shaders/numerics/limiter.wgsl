// From the upwind node to the face, given the differences behind that node and ahead of it.
fn korenRise(behind: f32, ahead: f32) -> f32 {
  return clamp((behind + 2.0 * ahead) / 6.0, min(max(behind, ahead), 0.0), max(min(behind, ahead), 0.0));
}
