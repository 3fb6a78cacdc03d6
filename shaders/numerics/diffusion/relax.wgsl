// Corrects every second line by solving along it. No pivot is a difference: `held` is what a cell loses to the
// lines beside it and, through the cells before it, to the wall.

fn run(n: i32, unused: i32) {
  let level = givenLevel();
  let count = level.size[AXIS];
  let start = (params.line + 2 * n) * unitStep(1 - AXIS);
  var leak = 1.0;
  var offset = 0.0;
  for (var k = 0; k < count; k++) {
    let cell = start + k * unitStep(AXIS);
    let along = facesOf(level, cell, AXIS);
    let across = facesOf(level, cell, 1 - AXIS);
    let pulls = along.links + along.inflows;
    let losses = along.links + along.outflows;
    let held = dot(across.links + across.outflows, vec2f(1.0)) + losses.x * leak;
    let share = select(0.0, 1.0 / (held + losses.y), held + losses.y > 0.0);
    leak = held * share;
    offset = (defectAt(level, cell) + pulls.x * offset) * share;
    offsets[slotIn(level, cell)] = offset;
    gains[slotIn(level, cell)] = pulls.y * share;
  }
  var change = 0.0;
  for (var k = count - 1; k >= 0; k--) {
    let slot = slotIn(level, start + k * unitStep(AXIS));
    change = offsets[slot] + gains[slot] * change;
    trial[slot] += change;
  }
}
