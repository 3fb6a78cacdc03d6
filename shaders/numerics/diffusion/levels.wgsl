// One level of the steady operator. `matrix` holds four planes: the links and the flows of the faces before each cell
// along x and along y. Values beyond a wall are 0.

struct Level { origin: i32, size: vec2i }

fn givenLevel() -> Level {
  return Level(params.origin, vec2i(params.columns, params.rows));
}

fn coarser(fine: Level) -> Level {
  return Level(fine.origin + (fine.size.x + 1) * (fine.size.y + 1), (fine.size + 1) / 2);
}

fn slotIn(level: Level, cell: vec2i) -> i32 {
  return level.origin + cell.y * (level.size.x + 1) + cell.x;
}

fn unitStep(axis: i32) -> vec2i {
  return vec2i(1 - axis, axis);
}

fn isJoined(axis: i32) -> bool {
  return select(PERIODIC_Y, PERIODIC_X, axis == 0);
}

fn linkAt(level: Level, cell: vec2i, axis: i32) -> f32 {
  return matrix[axis * PLANE + slotIn(level, cell)];
}

fn flowAt(level: Level, cell: vec2i, axis: i32) -> f32 {
  return matrix[(2 + axis) * PLANE + slotIn(level, cell)];
}

// Of the faces before and after a cell along an axis. Advection is upwind.
struct Faces { links: vec2f, inflows: vec2f, outflows: vec2f }

fn facesOf(level: Level, cell: vec2i, axis: i32) -> Faces {
  if (isJoined(axis) && level.size[axis] == 1) { return Faces(); }
  let next = cell + unitStep(axis);
  let inwards = vec2f(flowAt(level, cell, axis), -flowAt(level, next, axis));
  let links = vec2f(linkAt(level, cell, axis), linkAt(level, next, axis));
  return Faces(links, max(inwards, vec2f(0.0)), max(-inwards, vec2f(0.0)));
}
