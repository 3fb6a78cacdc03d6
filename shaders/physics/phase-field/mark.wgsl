// Whether a tile has any of the interface in it or beside it.

fn run(column: i32, row: i32) {
  let looks = vec4i(vec4f(LOOKS[0], LOOKS[1], LOOKS[2], LOOKS[3]));
  var least = REACH;
  for (var n = 0; n < 16; n++) {
    least = min(least, abs(level[nearestCell(column * TILE + looks[n & 3], row * TILE + looks[n >> 2])]));
  }
  marks[row * TILES_X + column] = f32(least < REACH);
}
