// Where the kernels find things; layout.ts names the planes. Phase 0 is the melt.

fn valuesOf(n: i32, phase: i32) -> i32 {
  return (2 * n + phase) * PLANE;
}

fn booksOf(n: i32) -> i32 {
  return BOOK_PLANES * n * PLANE;
}

fn isBeyondWall(i: i32, j: i32) -> bool {
  return (!PERIODIC_X && (i < 0 || i >= NX)) || (!PERIODIC_Y && (j < 0 || j >= NY));
}

// The cells to the west, east, south and north, or the ring at a wall.
fn across(i: i32, j: i32) -> vec4i {
  return vec4i(around(i - 1, j), around(i + 1, j), around(i, j - 1), around(i, j + 1));
}

fn wallsAround(i: i32, j: i32) -> vec4<bool> {
  return vec4(isBeyondWall(i - 1, j), isBeyondWall(i + 1, j), isBeyondWall(i, j - 1), isBeyondWall(i, j + 1));
}

fn isUnsettled(level: f32, settled: f32) -> bool {
  return abs(level) < NEAR || abs(settled) <= NEAR;
}

fn depthOf(distance: f32, curvature: f32, phase: i32) -> f32 {
  return f32(1 - 2 * phase) * distance * (1.0 - 0.5 * clamp(curvature * distance, -1.0, 1.0));
}

fn tentOf(di: i32, dj: i32) -> f32 {
  return f32((2 - abs(di)) * (2 - abs(dj)));
}

// As stretchOf(), for kernels that do not read the level set.
fn stretchAlong(n: vec2f) -> f32 {
  if (DX == DY) { return 1.0; }
  return max(length(n / vec2f(DX, DY)), 1.0 / max(DX, DY));
}
