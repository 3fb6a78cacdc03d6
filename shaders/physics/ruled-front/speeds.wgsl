// Finds the crossings of a cell's two edges, and the rule's speed at each with its weight in the extension.

fn wanted(i: i32, j: i32) -> bool {
  let k = at(i, j);
  let solid = vec3f(phi[k], phi[nearestCell(i + 1, j)], phi[nearestCell(i, j + 1)]) < vec3f(0.0);
  return any(solid.yz != solid.xx) || crossings[2 * k] + crossings[2 * k + 1] != 0.0;
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  for (var axis = 0; axis < 2; axis++) {
    let fraction = crossingOf(i, j, 1 - axis, axis);
    crossings[2 * k + axis] = fraction;
    if (fraction == 0.0) { continue; }
    let rate = speedAt(pointOnEdge(i, j, axis, fraction));
    if (notFinite(rate)) { faults[SPEED_FAULT] = 1.0; }
    speeds[4 * k + 2 * axis] = rate;
    speeds[4 * k + 2 * axis + 1] = phi[around(i + 1 - axis, j + axis)] - phi[k];
  }
}
