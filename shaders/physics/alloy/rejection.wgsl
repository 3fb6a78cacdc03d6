// Turns what a partition has just rejected into a rate over the step; rejection.ts says why.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let high = mixture[k];
  let low = remainder[k];
  let tie = tieOf(SOLUTE, rounded(high - heldIn(SOLUTE, k)) + low, mush[k], shareIn(k));
  let start = min(liquid[k], tie.liquid + MOST_TAKEN * abs(tie.liquid));
  let kept = rounded(high - tie.capacity * (tie.liquid - start));
  liquid[k] = start;
  mixture[k] = kept;
  rate[k] = select(0.0, rate[k], CARRIED) + rounded(high - kept) * params.perStep;
}
