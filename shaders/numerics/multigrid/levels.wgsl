// The operator on one level. `west` and `south` hold the link before each node; values beyond a wall are 0.

struct Level { origin: i32, stride: i32, next: i32, size: vec2i, shift: vec2u, halvings: vec2u }

fn givenLevel() -> Level {
  let shift = vec2u(vec2i(params.shiftX, params.shiftY));
  let halvings = vec2u(vec2i(params.halvingsX, params.halvingsY));
  return Level(params.origin, params.stride, params.next, vec2i(params.columns, params.rows), shift, halvings);
}

fn coarser(fine: Level) -> Level {
  let halved = fine.halvings & vec2u(1u);
  let size = (fine.size + vec2i(halved)) >> halved;
  let next = fine.next + (size.x + 1) * (size.y + 1);
  return Level(fine.next, size.x + 1, next, size, fine.shift + halved, fine.halvings >> vec2u(1u));
}

// How many levels are coarser than this one.
fn depthBelow(level: Level) -> i32 {
  return 32 - i32(countLeadingZeros(level.halvings.x | level.halvings.y));
}

fn slot(level: Level, node: vec2i) -> i32 {
  return level.origin + node.y * level.stride + node.x;
}

// Node n of a small level, counted along rows. Integer division is slow everywhere.
fn nodeOf(n: i32, columns: i32) -> vec2i {
  let row = i32((f32(n) + 0.5) / f32(columns));
  return vec2i(n - row * columns, row);
}

fn joined(level: Level, node: vec2i) -> vec2i {
  return vec2i(wrapped(node.x, level.size.x, PERIODIC_X), wrapped(node.y, level.size.y, PERIODIC_Y));
}

fn inside(level: Level, node: vec2i) -> bool {
  return all((node >= vec2i(0)) & (node < level.size));
}

// West, east, south, north.
fn linksOf(level: Level, k: i32) -> vec4f {
  return vec4f(west[k], west[k + 1], south[k], south[k + level.stride]);
}

fn total(parts: vec4f) -> f32 {
  return parts.x + parts.y + parts.z + parts.w;
}

// The slots of the four neighbours, and which of them are nodes. Any other gets the node's own slot.
struct Neighbours { slots: vec4i, exist: vec4<bool> }

fn neighboursOf(level: Level, node: vec2i) -> Neighbours {
  let k = slot(level, node);
  let last = level.size - 1;
  let atEnd = vec4(node.x == 0, node.x == last.x, node.y == 0, node.y == last.y);
  let periodic = vec4(PERIODIC_X, PERIODIC_X, PERIODIC_Y, PERIODIC_Y);
  let steps = vec4i(-1, 1, -level.stride, level.stride);
  return Neighbours(k + select(steps, select(vec4i(0), -steps * last.xxyy, periodic), atEnd), periodic | !atEnd);
}
