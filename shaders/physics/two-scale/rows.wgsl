// The solid area, the length of front and the sum of w in one row of a periodic cell.

fn run(j: i32, crystal: i32) {
  let first = columnOf(crystal, 0);
  var sums = vec3f(0.0);
  // The few cells that the front may cut are visited apart from the rest, so that a lane does not wait on each cell.
  for (var start = first; start < first + SIDE; start += 32) {
    var cut = 0u;
    for (var n = 0; n < min(32, first + SIDE - start); n++) {
      let level = phi[at(start + n, j)];
      cut |= u32(abs(level) < CUT_WITHIN) << u32(n);
      sums += vec3f(f32(level <= -CUT_WITHIN), max(1.0 - abs(level), 0.0), temperature[at(start + n, j)]);
    }
    for (; cut != 0u; cut &= cut - 1u) { sums.x += 1.0 - liquidShare(start + i32(firstTrailingBit(cut)), j); }
  }
  for (var part = 0; part < 3; part++) { rows[3 * (j * COUNT + crystal) + part] = sums[part]; }
}
