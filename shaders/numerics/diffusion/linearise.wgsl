// The finest level of the steady operator. It runs one past the last cell each way.

// The link and the flow of the face before a cell.
fn faceEntries(alongX: bool, i: i32, j: i32) -> vec2f {
  let count = select(NY, NX, alongX);
  let periodic = select(PERIODIC_Y, PERIODIC_X, alongX);
  let index = wrapped(select(j, i, alongX), count, periodic);
  let cell = select(vec2i(i, index), vec2i(index, j), alongX);
  let area = select(radius(f32(i) + 0.5) * DX, radius(f32(i)) * DY, alongX);
  let link = faceConductivity(alongX, cell.x, cell.y) / select(DY, DX, alongX);
  let entries = area * vec2f(link, faceVelocity(alongX, cell.x, cell.y));
  if (periodic || (index > 0 && index < count)) { return entries; }
  let face = wallFaceAt(alongX, index > 0, select(i, j, alongX));
  let conductance = inflowThrough(face, potential[at(face.cell.x, face.cell.y)]).y;
  // What flows in has the wall's value, which follows the cell's unless the wall holds it.
  let held = select(f32(isOpenSide(alongX, index > 0)), conductance / (2.0 * link), link > 0.0);
  let inflow = max(select(entries.y, -entries.y, index > 0), 0.0);
  return vec2f(max(area * conductance - inflow * (1.0 - held), 0.0), entries.y);
}

fn run(i: i32, j: i32) {
  let slot = j * (NX + 1) + i;
  if (j < NY) {
    let entries = faceEntries(true, i, j);
    matrix[slot] = entries.x;
    matrix[2 * PLANE + slot] = entries.y;
  }
  if (i < NX) {
    let entries = faceEntries(false, i, j);
    matrix[PLANE + slot] = entries.x;
    matrix[3 * PLANE + slot] = entries.y;
  }
}
