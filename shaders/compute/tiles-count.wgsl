fn run(row: i32, unused: i32) {
  var count = 0.0;
  for (var column = 0; column < TILES_X; column++) { count += f32(marks[row * TILES_X + column] != 0.0); }
  counts[row] = count;
}
