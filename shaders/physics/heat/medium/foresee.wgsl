// The temperature half way through the coming step, within the range that the run has reached.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let now = temperature[k];
  foreseen[k] = clamp(now + params.lead * (now - earlier[k]), min(params.coldest, now), max(params.hottest, now));
  earlier[k] = now;
}
