// Finds the crossings of a cell's two edges, and the rule's speed at each with its weight in the extension.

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
