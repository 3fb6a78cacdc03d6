// The value of each cell. The ring repeats the cells beside it, or takes the mean across a periodic side.

fn run(column: i32, row: i32) {
  let own = shownValue(source[at(clamp(column - 1, 0, NX - 1), clamp(row - 1, 0, NY - 1))]);
  observed[at(column - 1, row - 1)] = 0.5 * (own + shownValue(source[nearestCell(column - 1, row - 1)]));
}

fn shownValue(stored: f32) -> f32 {
  return select(stored, f32(stored == params.only), params.only > 0.0);
}
