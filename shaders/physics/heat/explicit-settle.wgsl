// Moves the remainder of four slots into their enthalpy, as far as its digits allow, and finds their potential.

fn run(quad: i32, j: i32) {
  let q = (j + 1) * (STRIDE / 4) + quad;
  let high = enthalpy[q];
  let low = remainder[q];
  let sum = roundedEach(high + low);
  let left = low - roundedEach(sum - high);
  enthalpy[q] = sum;
  remainder[q] = left;
  potential[q] = potentialsOf(sum, left);
}
