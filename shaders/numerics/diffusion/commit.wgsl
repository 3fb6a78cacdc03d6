// Makes value + trial the new q, as two floats if it has a remainder.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let before = value[k];
  let change = trial[k];
  let high = rounded(before + change);
  var low = 0.0;
  if (HAS_REMAINDER) {
    low = change - rounded(high - before);
    remainder[k] = low;
  }
  value[k] = high;
  if (HAS_POTENTIAL) { potential[k] = cellPotential(i, j, high, low).x; }
}
