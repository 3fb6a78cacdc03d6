// One quantity of a species in the cells. A phase that is absent gives the mixture. The ring repeats the cells beside it.

fn valueIn(k: i32) -> f32 {
  let u = values[valuesOf(params.n, 0) + k];
  let w = values[valuesOf(params.n, 1) + k];
  let share = cuts[SHARE + k];
  let solid = cuts[LEVEL + k] < 0.0;
  let isCut = cuts[AREA + k] > 0.0;
  if (params.shown == POTENTIAL) { return select(u, w / PARTITIONS[params.n], solid); }
  if (params.shown == IN_MELT && (isCut || !solid)) { return u; }
  let content = w - LATENTS[params.n];
  if (params.shown == IN_SOLID && (isCut || solid)) { return content; }
  return share * u + (1.0 - share) * content + books[booksOf(params.n) + DEBT + k];
}

fn run(column: i32, row: i32) {
  let i = column - 1;
  let j = row - 1;
  var value = valueIn(at(clamp(i, 0, NX - 1), clamp(j, 0, NY - 1)));
  if (PERIODIC_X || PERIODIC_Y) { value = 0.5 * (value + valueIn(nearestCell(i, j))); }
  let place = clamp(vec2f(f32(i), f32(j)) + 0.5, vec2f(0.0), vec2f(f32(NX), f32(NY))) + vec2f(params.shiftX, params.shiftY);
  if (params.shown == FROZEN) { value = frozenTemperature(place.x, place.y); }
  observed[at(i, j)] = select(value, 0.0, params.shown == NONE);
}
