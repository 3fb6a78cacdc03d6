fn run(i: i32, j: i32) {
  let fine = givenLevel();
  trial[slotIn(fine, vec2i(i, j))] += trial[slotIn(coarser(fine), vec2i(i, j) / 2)];
}
