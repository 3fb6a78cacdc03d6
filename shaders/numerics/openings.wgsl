// Sides that a flow passes through; openings.ts describes them.

fn streamSlot(i: i32, j: i32) -> i32 {
  if (THROUGH) { return at(i, j); }
  return around(i, j);
}

// A corner on an outflow takes the values of the one inside it.
fn insideOutflow(i: i32, j: i32) -> vec2i {
  return vec2i(
    i + i32(LEFT_OUTFLOW && i == 0) - i32(RIGHT_OUTFLOW && i == NX),
    j + i32(BOTTOM_OUTFLOW && j == 0) - i32(TOP_OUTFLOW && j == NY),
  );
}
