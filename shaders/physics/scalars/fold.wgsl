// Moves the remainders of four slots into their base, as far as its digits allow.

fn run(quad: i32, row: i32) {
  let q = row * (STRIDE / 4) + quad;
  let high = base[q];
  let low = remainder[q];
  let total = roundedEach(high + low);
  base[q] = total;
  remainder[q] = low - roundedEach(total - high);
}
