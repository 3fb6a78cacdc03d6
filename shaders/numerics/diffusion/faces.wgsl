// The faces of the sides, numbered along the left, right, bottom and top in turn.

// `ring` is the slot beyond the face.
struct WallFace { alongX: bool, high: bool, index: i32, cell: vec2i, ring: i32 }

fn wallFaceAt(alongX: bool, high: bool, index: i32) -> WallFace {
  let last = select(NY, NX, alongX) - 1;
  let inside = select(0, last, high);
  let beyond = select(-1, last + 1, high);
  let cell = select(vec2i(index, inside), vec2i(inside, index), alongX);
  return WallFace(alongX, high, index, cell, select(at(index, beyond), at(beyond, index), alongX));
}

fn wallFaceNumber(n: i32) -> WallFace {
  let alongX = n < 2 * NY;
  let count = select(NX, NY, alongX);
  let rest = select(n - 2 * NY, n, alongX);
  return wallFaceAt(alongX, rest >= count, rest - select(0, count, rest >= count));
}

fn isOpenSide(alongX: bool, high: bool) -> bool {
  return select(select(OPEN_BOTTOM, OPEN_TOP, high), select(OPEN_LEFT, OPEN_RIGHT, high), alongX);
}
