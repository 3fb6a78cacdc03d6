// The corners where the stream function is unknown; corners.ts describes them.

fn cornerOf(column: i32, row: i32) -> vec2i {
  return vec2i(column + i32(!PERIODIC_X), row + i32(!PERIODIC_Y));
}

fn onWall(i: i32, j: i32) -> bool {
  return (!PERIODIC_X && (i == 0 || i >= NX)) || (!PERIODIC_Y && (j == 0 || j >= NY));
}

// The links with no drag: west, east, south, north.
fn plainLinks(i: i32, j: i32) -> vec4f {
  let column = f32(i);
  let links = 1.0 / (vec4f(radius(column - 0.5), radius(column + 0.5), vec2f(radius(column))) * vec4f(DX * DX, DX * DX, DY * DY, DY * DY));
  let cut = vec4(
    (LEFT_OUTFLOW && i == 1) || (RIGHT_OUTFLOW && i == NX),
    (!PERIODIC_X && i == NX) || (RIGHT_OUTFLOW && i == NX - 1),
    (BOTTOM_OUTFLOW && j == 1) || (TOP_OUTFLOW && j == NY),
    (!PERIODIC_Y && j == NY) || (TOP_OUTFLOW && j == NY - 1),
  );
  return select(links, vec4f(0.0), cut);
}
