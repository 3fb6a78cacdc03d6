// A coarse face sums the fine ones on it, each in series with half the link inside the block on either side.

fn weakened(fine: Level, face: vec2i, axis: i32) -> f32 {
  let link = linkAt(fine, face, axis);
  let count = fine.size[axis];
  let seam = face[axis] == 0 || face[axis] == count;
  // A weaker link inside would let the coarse level overshoot.
  let least = max(link * select(1.0, 0.5, seam && !isJoined(axis)), 1e-30);
  let place = select(vec2i(face[axis]), vec2i(count, 0), seam && isJoined(axis));
  let across = face - face[axis] * unitStep(axis);
  var resistance = 1.0;
  if (place.x > 0 && (place.x & 1) == 0) {
    resistance += 0.5 * link / max(linkAt(fine, across + (place.x - 1) * unitStep(axis), axis), least);
  }
  if (place.y + 1 < count) {
    resistance += 0.5 * link / max(linkAt(fine, across + (place.y + 1) * unitStep(axis), axis), least);
  }
  return link / resistance;
}

// Runs one past the last coarse cell each way.
fn run(i: i32, j: i32) {
  let fine = givenLevel();
  let first = min(2 * vec2i(i, j), fine.size);
  let slot = slotIn(coarser(fine), vec2i(i, j));
  for (var axis = 0; axis < 2; axis++) {
    var sums = vec2f(0.0);
    for (var n = 0; n < 2; n++) {
      let face = first + n * unitStep(1 - axis);
      if (face[1 - axis] < fine.size[1 - axis]) { sums += vec2f(weakened(fine, face, axis), flowAt(fine, face, axis)); }
    }
    matrix[axis * PLANE + slot] = sums.x;
    matrix[(2 + axis) * PLANE + slot] = sums.y;
  }
}
