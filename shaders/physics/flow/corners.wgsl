// The corners where the stream function is unknown; corners.ts describes them.

fn cornerOf(column: i32, row: i32) -> vec2i {
  return vec2i(column + i32(!PERIODIC_X), row + i32(!PERIODIC_Y));
}

fn onWall(i: i32, j: i32) -> bool {
  return (!PERIODIC_X && (i == 0 || i >= NX)) || (!PERIODIC_Y && (j == 0 || j >= NY));
}

// Whether the faces of the sides in row j and column i hold the liquid to their own speed along them.
fn holds(i: i32, j: i32) -> vec4<bool> {
  return (vec4f(LEFT_DRAG, RIGHT_DRAG, BOTTOM_DRAG, TOP_DRAG) > vec4f(0.0)) & !(slipFaces(i, j) | outflowFaces(i, j));
}

// The share of the two faces beside each corner of the sides that do.
fn grips(i: i32, j: i32) -> vec4f {
  return 0.5 * (vec4f(holds(i - 1, j - 1)) + vec4f(holds(i, j)));
}

fn uncutLinks(i: i32) -> vec4f {
  let column = f32(i);
  return 1.0 / (vec4f(radius(column - 0.5), radius(column + 0.5), vec2f(radius(column))) * vec4f(DX * DX, DX * DX, DY * DY, DY * DY));
}

// The links with no drag: west, east, south, north.
fn plainLinks(i: i32, j: i32) -> vec4f {
  let open = inOutflow(i, j);
  let cut = vec4(
    (open.x && i == 1) || (open.y && i == NX),
    (!PERIODIC_X && i == NX) || (open.y && i == NX - 1),
    (open.z && j == 1) || (open.w && j == NY),
    (!PERIODIC_Y && j == NY) || (open.w && j == NY - 1),
  );
  return select(uncutLinks(i), vec4f(0.0), cut);
}
