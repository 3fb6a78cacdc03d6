// A field as a window sees it after moving on. New cells repeat the last one, or start as the last one did.

fn run(i: i32, j: i32) {
  let wanted = vec2i(i + i32(params.alongX), j + i32(params.alongY));
  let cell = clamp(wanted, vec2i(0), vec2i(NX - 1, NY - 1));
  let afresh = params.afresh != 0.0 && any(cell != wanted);
  moved[at(i, j)] = select(field[at(cell.x, cell.y)], startingTemperature(f32(cell.x) + 0.5, f32(cell.y) + 0.5), afresh);
}
