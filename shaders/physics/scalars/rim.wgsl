// The faces on the four sides; rim.ts describes the members.

struct Wall { axis: i32, inward: f32, beside: vec2i, face: vec2i, cell: i32, inner: i32, ring: i32, radius: f32, entry: i32 }

const RIM_LENGTH = 4 * max(NX, NY);

fn stepAlong(axis: i32) -> vec2i {
  return vec2i(1 - axis, axis);
}

fn cellsAlong(axis: i32) -> i32 {
  return select(NY, NX, axis == 0);
}

fn isPeriodic(axis: i32) -> bool {
  return select(PERIODIC_Y, PERIODIC_X, axis == 0);
}

fn wallOf(index: i32, side: i32) -> Wall {
  let axis = side >> 1u;
  let high = side & 1;
  let along = stepAlong(axis);
  let inward = 1 - 2 * high;
  let cell = along * high * (cellsAlong(axis) - 1) + along.yx * index;
  let inner = cell + inward * along;
  let ring = cell - inward * along;
  return Wall(
    axis, f32(inward), cell, cell + high * along, at(cell.x, cell.y), nearestCell(inner.x, inner.y), at(ring.x, ring.y),
    radius(f32(cell.x) + select(0.5, f32(high), axis == 0)), side * max(NX, NY) + index,
  );
}
