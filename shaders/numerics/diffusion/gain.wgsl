// What a cell gains per volume by diffusion along one axis. The ring of `potential` holds the fluxes through the walls.
fn gainAlong(alongX: bool, i: i32, j: i32, u: f32) -> f32 {
  if (!select(ACTIVE_Y, ACTIVE_X, alongX)) { return 0.0; }
  let periodic = select(PERIODIC_Y, PERIODIC_X, alongX);
  let count = select(NY, NX, alongX);
  let index = select(j, i, alongX);
  let spacing = select(DY, DX, alongX);
  let before = vec2i(i, j) - select(vec2i(0, 1), vec2i(1, 0), alongX);
  let next = wrapped(index + 1, count, periodic);
  let after = select(vec2i(i, next), vec2i(next, j), alongX);
  let beside = vec2f(potential[around(before.x, before.y)], potential[at(after.x, after.y)]);
  var flows = vec2f(faceConductivity(alongX, i, j), faceConductivity(alongX, after.x, after.y)) * (beside - u) / spacing;
  if (!periodic) {
    let walls = select(vec2f(0.0), beside, vec2(isOpenSide(alongX, false), isOpenSide(alongX, true)));
    flows = select(flows, walls, vec2(index == 0, index == count - 1));
  }
  if (!alongX) { return (flows.x + flows.y) / DY; }
  return (flows.x * radius(f32(i)) + flows.y * radius(f32(i + 1))) / (radius(f32(i) + 0.5) * DX);
}
