// Moves one line of cells in place, from the trailing side to the leading one.

const COUNT = select(NY, NX, ALONG_X);

fn placeOf(line: i32, n: i32) -> vec2i {
  let index = select(COUNT - 1 - n, n, FORWARDS);
  return select(vec2i(line, index), vec2i(index, line), ALONG_X);
}

fn slotOf(line: i32, n: i32) -> i32 {
  let place = placeOf(line, n);
  return at(place.x, place.y);
}

fn run(line: i32, unused: i32) {
  let cells = i32(params.cells);
  var gained = 0.0;
  for (var n = 0; n < COUNT; n++) {
    let k = slotOf(line, n);
    if (n < cells) { gained -= heat[k] + LATENT * (fractionFrom(profileOf(level[k])) - 1.0); }
    if (n + cells < COUNT) {
      let ahead = slotOf(line, n + cells);
      heat[k] = heat[ahead];
      level[k] = level[ahead];
      if (GRAINS) { angles[k] = angles[ahead]; }
    } else {
      let centre = vec2f(placeOf(line, n)) + 0.5 + vec2f(params.shiftX, params.shiftY);
      let value = fresh(centre.x, centre.y);
      heat[k] = value;
      level[k] = REACH;
      gained += value;
    }
  }
  ledger[FIRST_SLOT + line] += gained * select(DY, DX, ALONG_X);
}
