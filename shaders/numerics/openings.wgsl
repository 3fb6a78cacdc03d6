// Sides that a flow passes through; openings.ts describes them.

fn streamSlot(i: i32, j: i32) -> i32 {
  if (THROUGH) { return at(i, j); }
  return around(i, j);
}

// Whether the corners of the left and right sides in row j, and of the bottom and top in column i, are in an outflow.
fn inOutflow(i: i32, j: i32) -> vec4<bool> {
  return outflowFaces(i - 1, j - 1) & outflowFaces(i, j);
}

// A corner in an outflow takes the values of the one inside it.
fn insideOutflow(i: i32, j: i32) -> vec2i {
  let moves = vec4i(inOutflow(i, j) & vec4(i == 0, i == NX, j == 0, j == NY));
  return vec2i(i, j) + moves.xz - moves.yw;
}
