// Each row of tiles writes after the rows below it, so the order is the same on every adapter.

fn run(row: i32, unused: i32) {
  let last = row == TILES_Y - 1;
  if (counts[row] == 0.0 && !last) { return; }
  var listed = 0;
  for (var below = 0; below < row; below++) { listed += i32(counts[below]); }
  for (var column = 0; column < TILES_X; column++) {
    if (marks[row * TILES_X + column] != 0.0) {
      tiles[2 * listed + 1] = f32(column * TILE);
      tiles[2 * listed + 2] = f32(row * TILE);
      listed++;
    }
  }
  if (last) { tiles[0] = f32(listed); }
}
