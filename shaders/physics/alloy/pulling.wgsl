// What the pulling brings to a cell; pulling.ts gives the scheme. Cells are counted the way that the material goes.

fn slotAlong(line: i32, n: i32) -> i32 {
  let index = select(n, PULL_LENGTH - 1 - n, BACKWARDS);
  let kept = clamp(wrapped(index, PULL_LENGTH, PULL_PERIODIC), 0, PULL_LENGTH - 1);
  return select(at(line, kept), at(kept, line), PULL_ALONG_X);
}

fn feedOf(line: i32) -> f32 {
  let s = f32(line) + 0.5;
  return select(liquidFeed(s), solidFeed(s), mush[MUSH_OPEN + slotAlong(line, 0)] == 0.0);
}

// The composition of what leaves cell n.
fn leaving(line: i32, n: i32) -> f32 {
  let k = slotAlong(line, n);
  let next = slotAlong(line, n + 1);
  let own = mixture[k];
  let open = abs(vec2f(mush[MUSH_OPEN + k], mush[MUSH_OPEN + next]));
  if (SHARP_FRONT && (open.x != open.y || (open.x > 0.0 && open.x < 1.0))) {
    return min(liquid[k] * mix(PULLED_RATIO, 1.0, wetShare(open.x, open.y)), own / params.courant);
  }
  let behind = own - select(mixture[slotAlong(line, n - 1)], feedOf(line), !PULL_PERIODIC && n == 0);
  let ahead = mixture[next] - own;
  let rise = clamp((behind + 2.0 * ahead) / 6.0, min(max(behind, ahead), 0.0), max(min(behind, ahead), 0.0));
  return own + rise * (1.0 - params.courant * (1.0 - open.x));
}

fn run(i: i32, j: i32) {
  let line = select(i, j, PULL_ALONG_X);
  let index = select(j, i, PULL_ALONG_X);
  let n = select(index, PULL_LENGTH - 1 - index, BACKWARDS);
  let first = !PULL_PERIODIC && n == 0;
  let flows = vec2f(select(leaving(line, wrapped(n - 1, PULL_LENGTH, PULL_PERIODIC)), feedOf(line), first), leaving(line, n));
  let k = at(i, j);
  rate[k] = select(0.0, rate[k], PULL_ADDS) + PULL_CROSSING * (flows.x - flows.y);
  let amounts = params.courant * radius(f32(i) + 0.5) * DX * DY * flows;
  if (first) { crossed[2 * line] += amounts.x; }
  if (!PULL_PERIODIC && n == PULL_LENGTH - 1) { crossed[2 * line + 1] -= amounts.y; }
}
