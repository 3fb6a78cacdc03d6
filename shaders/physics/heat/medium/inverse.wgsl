// The largest change of a cell's enthalpy that leaves T + weight f at or below a goal. Bisects its inverse sinh.
fn changeToReach(k: i32, goal: f32, weight: f32) -> f32 {
  var bracket = vec2f(-REACH, REACH);
  for (var n = 0; n < BISECTIONS; n++) {
    let middle = 0.5 * (bracket.x + bracket.y);
    let found = thermalOf(k, enthalpy[k], remainder[k] + FINEST_CHANGE * sinh(middle));
    bracket = select(vec2f(bracket.x, middle), vec2f(middle, bracket.y), found.x + weight * found.z <= goal);
  }
  return FINEST_CHANGE * sinh(bracket.x);
}
