// Trades the swept volume with the solid, and offers what is left of each debt; settle.ts gives the method.

fn wanted(i: i32, j: i32) -> bool {
  return isUnsettled(phi[at(i, j)], cuts[LEVEL + at(i, j)]);
}

// A phase's value in a cell that it has just entered, from the cells that the front was in.
fn enteringValue(i: i32, j: i32, n: i32, phase: i32, depth: f32, oldFront: f32) -> f32 {
  let ratio = PARTITIONS[n];
  var sum = 0.0;
  for (var dj = -1; dj <= 1; dj++) {
    for (var di = -1; di <= 1; di++) {
      let other = around(i + di, j + dj);
      let contact = select(ratio, 1.0, phase == 0) * books[booksOf(n) + CONTACT + other];
      sum += cuts[OLD_AREA + other] * (contact + books[booksOf(n) + SLOPES + phase * PLANE + other] * depth);
    }
  }
  if (oldFront > LEAST_AREA) { return sum / oldFront; }
  let melt = values[valuesOf(n, 0) + at(i, j)];
  if (phase == 1) { return ratio * melt; }
  return select(melt, values[valuesOf(n, 1) + at(i, j)] / max(ratio, 1e-30), ratio > 0.0);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let level = phi[k];
  let oldLevel = cuts[LEVEL + k];
  let oldShare = cuts[SHARE + k];
  let near = abs(level) < NEAR;
  let share = select(f32(level > 0.0), liquidShare(i, j), near);
  cuts[SHARE + k] = share;
  cuts[LEVEL + k] = select(sign(level) * NEAR * select(2.0, 1.0, abs(oldLevel) < NEAR), level, near);
  if (params.moved == 0.0) { return; }

  // The rings of the areas are 0.
  let stretch = stretchAlong(directionOf(heading[k]));
  var front = 0.0;
  var oldFront = 0.0;
  for (var dj = -1; dj <= 1; dj++) {
    for (var di = -1; di <= 1; di++) {
      let other = around(i + di, j + dj);
      front += tentOf(di, dj) * cuts[AREA + other] * radius(f32(i + di) + 0.5) / radius(f32(i) + 0.5);
      oldFront += cuts[OLD_AREA + other];
    }
  }
  let takers = max(front, LEAST_FRONT * stretch);
  let entered = i32(oldLevel >= 0.0);
  let enters = cuts[OLD_AREA + k] == 0.0 && (cuts[AREA + k] > 0.0 || (level < 0.0) != (oldLevel < 0.0));

  for (var n = 0; n < SPECIES; n++) {
    let own = booksOf(n) + k;
    var debt = books[own + DEBT];
    var held = vec2f(values[valuesOf(n, 0) + k], values[valuesOf(n, 1) + k]);
    if (enters) {
      let value = enteringValue(i, j, n, entered, depthOf(level / stretch, 0.0, entered), oldFront);
      let renewed = select(held, vec2f(value), vec2(entered == 0, entered == 1));
      debt -= dot(vec2f(oldShare, 1.0 - oldShare), renewed - held);
      held = renewed;
    }
    debt -= (share - oldShare) * (held.x - held.y + LATENTS[n]);
    held += debt * (takers - front) / takers * vec2f(vec2(share > 0.0, share < 1.0));
    values[valuesOf(n, 0) + k] = held.x;
    values[valuesOf(n, 1) + k] = held.y;
    books[own + DEBT] = 0.0;
    books[own + OFFERED] = select(0.0, debt / takers, front > 0.0);
  }
}
