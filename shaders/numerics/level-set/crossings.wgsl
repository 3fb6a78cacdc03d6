// Reads the field `crossings` anywhere: two values a cell, for its edges towards +x and +y.

// `cell` is where the edge is stored. A mirror image has `sense` -1.
struct Crossing { fraction: f32, cell: i32, sense: f32 }

fn crossingAt(i: i32, j: i32, axis: i32) -> Crossing {
  let here = imaged(i, j);
  let next = imaged(i + 1 - axis, j + axis);
  let mirrored = !select(PERIODIC_X, PERIODIC_Y, axis == 1) && next < here;
  let cell = select(here, next, mirrored);
  let stored = select(crossings[2 * cell + axis], 0.0, next == here);
  return Crossing(select(stored, 1.0 - stored, mirrored && stored > 0.0), cell, select(1.0, -1.0, mirrored));
}
