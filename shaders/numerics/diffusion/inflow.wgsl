// The wall law at a face, beside a cell of potential u.
fn inflowThrough(face: WallFace, u: f32) -> vec3f {
  if (!isOpenSide(face.alongX, face.high)) { return vec3f(0.0, 0.0, u); }
  let next = face.cell + select(vec2i(0), select(vec2i(0, 1), vec2i(1, 0), face.alongX), face.high);
  let inner = 2.0 * faceConductivity(face.alongX, next.x, next.y) / select(DY, DX, face.alongX);
  return wallInflow(face.alongX, face.high, face.index, u, inner);
}
