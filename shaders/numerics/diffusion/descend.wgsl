// Gathers the defects of up to four cells as the right side of a coarse one.

fn run(i: i32, j: i32) {
  let fine = givenLevel();
  var sum = 0.0;
  for (var n = 0; n < 4; n++) {
    let cell = 2 * vec2i(i, j) + vec2i(n & 1, n >> 1u);
    if (all(cell < fine.size)) { sum += defectAt(fine, cell); }
  }
  residual[slotIn(coarser(fine), vec2i(i, j))] = sum;
  trial[slotIn(coarser(fine), vec2i(i, j))] = 0.0;
}
