// Applies (1 - nu dt d^2/ds^2)^-1 to the change of omega along one line of corners. The value that diffuses is r omega.

fn lineLength() -> i32 {
  return params.length;
}

fn cornerAt(line: i32, k: i32) -> vec2i {
  return select(cornerOf(line, params.start + k), cornerOf(params.start + k, line), ALONG_X);
}

fn slotOf(line: i32, k: i32) -> i32 {
  let corner = cornerAt(line, k);
  return at(corner.x, corner.y);
}

fn rowOf(line: i32, k: i32) -> Row {
  return Row(1.0, radius(f32(cornerAt(line, k).x)), 0.0, change[slotOf(line, k)]);
}

fn conductanceOf(line: i32, k: i32) -> f32 {
  let corner = cornerAt(line, k);
  let links = plainLinks(corner.x, corner.y);
  return params.dt * VISCOSITY * select(links.z, links.x, ALONG_X);
}

fn endOf(line: i32, high: bool, value: f32) -> vec2f {
  return vec2f(0.0, conductanceOf(line, select(0, params.length, high)));
}

fn correct(line: i32, k: i32, correction: f32) -> f32 {
  let slot = slotOf(line, k);
  let given = change[slot];
  change[slot] = correction;
  return correction - given;
}

fn run(line: i32, unused: i32) {
  let entered = solveLine(line);
  if (ENDS_ON_FREE_WALL) { change[slotOf(line, params.length)] -= entered.y; }
}
