// Extends a value from the crossings along the normals; extension.ts gives the method.

// Of the 4 lines of 5 edges around the foot only a few are crossed, so they are found first and then visited.
fn gathered(i: i32, j: i32, foot: vec2f, n: vec2f, axis: i32) -> vec2f {
  let along = vec2i(1 - axis, axis);
  let first = vec2i(floor(foot)) - 1 - along;
  var crossed = 0u;
  for (var line = 0; line < 4; line++) {
    for (var edge = 0; edge < 5; edge++) {
      let cell = first + edge * along + line * along.yx;
      crossed |= u32(crossingAt(i + cell.x, j + cell.y, axis).fraction > 0.0) << u32(8 * line + edge);
    }
  }
  var sums = vec2f(0.0);
  loop {
    let bit = i32(firstTrailingBit(crossed)) & 31;
    let cell = first + (bit & 7) * along + (bit >> 3u) * along.yx;
    let crossing = crossingAt(i + cell.x, j + cell.y, axis);
    let gap = vec2f(cell) + crossing.fraction * vec2f(along) - foot;
    if (crossed != 0u) {
      let carried = carriedBy(crossing.cell, axis);
      let facing = crossing.sense * sign(carried.y) * n[axis];
      let near = max(1.0 - 0.25 * dot(gap, gap), 0.0);
      sums += near * near * near * near * saturate((facing - OPPOSED) * OPPOSED_FADE) * vec2f(carried.x, abs(carried.y));
    }
    crossed &= crossed - 1u;
    if (crossed == 0u) { break; }
  }
  return sums;
}

fn extendedTo(i: i32, j: i32) -> f32 {
  let n = directionOf(heading[at(i, j)]);
  var foot = -phi[at(i, j)] * n;
  if (!PERIODIC_X) { foot.x = clamp(foot.x, -0.5 - f32(i), f32(NX - i) - 0.5); }
  if (!PERIODIC_Y) { foot.y = clamp(foot.y, -0.5 - f32(j), f32(NY - j) - 0.5); }
  let sums = gathered(i, j, foot, n, 0) + gathered(i, j, foot, n, 1);
  return sums.x / max(sums.y, LEAST_WEIGHT);
}
