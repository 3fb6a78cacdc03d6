// Moves one line of a plane back in place; window.ts says what the new cells hold.

fn slotOf(line: i32, plane: i32, depth: i32) -> i32 {
  return plane * PLANE + cellInside(ALONG_X, TOWARDS_HIGH, line, depth);
}

fn run(line: i32, plane: i32) {
  let n = min(plane / 2, SPECIES - 1);
  let isMelt = params.afresh != 0 && plane % 2 == 0;
  var entering = field[slotOf(line, plane, 0)];
  var rise = entering - field[slotOf(line, plane, 1)];
  let before = field[slotOf(line, plane, 1)] - field[slotOf(line, plane, 2)];
  var ratio = 0.0;
  if (isMelt && CLOSED[n] != 0.0) {
    entering = fresh[n * select(NX, NY, ALONG_X) + line];
  } else if (isMelt && before != 0.0) {
    ratio = clamp(rise / before, 0.0, 1.0);
  }
  for (var depth = select(NY, NX, ALONG_X) - 1; depth >= 0; depth--) {
    rise *= select(1.0, ratio, depth < params.cells);
    entering += select(0.0, rise, depth < params.cells);
    let ahead = field[slotOf(line, plane, max(depth - params.cells, 0))];
    field[slotOf(line, plane, depth)] = select(ahead, entering, depth < params.cells);
  }
}
