// Moves each cell near the front by the travel at its foot; move.ts gives the weights.

// -1 in a mirror image.
fn senseOf(index: i32, count: i32, periodic: bool) -> f32 {
  if (periodic) { return 1.0; }
  if (count >= FOLDS_ONCE) { return select(-1.0, 1.0, index >= 0 && index < count); }
  return f32(1 - 2 * (((index + 2 * FOLDS_ONCE * count) / count) % 2));
}

// Of the 5 x 5 cells around the foot only a few are cut, so they are found first and then visited.
fn travelAt(i: i32, j: i32, foot: vec2f, n: vec2f) -> f32 {
  let first = vec2i(floor(foot + 0.5)) - 2;
  var todo = 0u;
  for (var row = 0; row < 5; row++) {
    for (var column = 0; column < 5; column++) {
      todo |= u32(cuts[AREA + imaged(i + first.x + column, j + first.y + row)] > 0.0) << u32(5 * row + column);
    }
  }
  var sums = vec2f(0.0);
  for (; todo != 0u; todo &= todo - 1u) {
    let bit = i32(firstTrailingBit(todo));
    let offset = first + vec2i(bit % 5, bit / 5);
    let cell = vec2i(i, j) + offset;
    let other = imaged(cell.x, cell.y);
    let facing = directionOf(heading[other]) * vec2f(senseOf(cell.x, NX, PERIODIC_X), senseOf(cell.y, NY, PERIODIC_Y));
    let gap = vec2f(offset) - cuts[LEVEL + other] * facing - foot;
    let near = max(1.0 - 0.25 * dot(gap, gap), 0.0);
    let weight = cuts[AREA + other] * near * near * near * near * clamp(1.0 + 2.0 * dot(facing, n), OPPOSED_WEIGHT, 1.0);
    sums += weight * vec2f(cuts[TRAVEL + other], 1.0);
  }
  return sums.x / max(sums.y, LEAST_WEIGHT);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let level = phi[k];
  if (abs(level) >= MOVED_WITHIN) {
    cuts[SPEED + k] = 0.0;
    return;
  }
  let n = directionOf(heading[k]);
  var foot = -level * n;
  if (!PERIODIC_X) { foot.x = clamp(foot.x, -0.5 - f32(i), f32(NX - i) - 0.5); }
  if (!PERIODIC_Y) { foot.y = clamp(foot.y, -0.5 - f32(j), f32(NY - j) - 0.5); }
  let travel = travelAt(i, j, foot, n);
  cuts[SPEED + k] = travel / params.dt;
  phi[k] = dithered(vec4f(level), vec4f(-travel * stretchOf(n))).x;
}
