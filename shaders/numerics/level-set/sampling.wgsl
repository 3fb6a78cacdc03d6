// Reads the field `phi` anywhere; sampling.ts gives the conventions.

fn folded(index: i32, count: i32, periodic: bool) -> i32 {
  if (count >= FOLDS_ONCE) {
    if (periodic) { return wrapped(index, count, true); }
    return min(max(index, -1 - index), 2 * count - 1 - index);
  }
  let period = select(2 * count, count, periodic);
  let turn = (index + FOLDS_ONCE * period) % period;
  return min(turn, 2 * count - 1 - turn);
}

// As at(), for the cell of which (i, j) is the mirror or periodic image.
fn imaged(i: i32, j: i32) -> i32 {
  return at(folded(i, NX, PERIODIC_X), folded(j, NY, PERIODIC_Y));
}

fn levelAt(i: i32, j: i32) -> f32 {
  let level = phi[imaged(i, j)];
  if (!WETS) { return level; }
  let depth = max(vec4i(-1 - 2 * i, 2 * (i - NX) + 1, -1 - 2 * j, 2 * (j - NY) + 1), vec4i(0));
  return level - dot(vec4f(depth), vec4f(WALL_SLOPES[0], WALL_SLOPES[1], WALL_SLOPES[2], WALL_SLOPES[3]));
}

// Where the parabola through a and b, bent as the mean of both, is 0.
fn zeroBetween(before: f32, a: f32, b: f32, after: f32) -> f32 {
  let rise = b - a;
  let bend = clamp(0.25 * (before - a - b + after) / rise, -0.9, 0.9);
  let linear = -a / rise;
  let root = 2.0 * linear / (1.0 - bend + sqrt(max((1.0 - bend) * (1.0 - bend) + 4.0 * bend * linear, 0.0)));
  return clamp(root, LEAST_ARM, 1.0 - LEAST_ARM);
}

// How far towards the next cell along (di, dj) the front lies, or 0 if it does not.
fn crossingOf(i: i32, j: i32, di: i32, dj: i32) -> f32 {
  let a = phi[at(i, j)];
  let b = phi[nearestCell(i + di, j + dj)];
  if ((a < 0.0) == (b < 0.0)) { return 0.0; }
  return zeroBetween(levelAt(i - di, j - dj), a, b, levelAt(i + 2 * di, j + 2 * dj));
}

struct Patch { value: f32, gradient: vec2f, curvature: f32 }

// The weights of four nodes in a cubic, in its slope and in its second derivative.
fn cubicWeights(t: f32) -> mat3x4f {
  let square = vec4f(0.5, -1.0, 0.5, 0.0);
  let cube = vec4f(-1.0, 3.0, -3.0, 1.0) / 6.0;
  let linear = vec4f(-2.0, -3.0, 6.0, -1.0) / 6.0;
  return mat3x4f(
    vec4f(0.0, 1.0, 0.0, 0.0) + t * (linear + t * (square + t * cube)),
    linear + t * (2.0 * square + 3.0 * t * cube),
    2.0 * square + 6.0 * t * cube,
  );
}

fn levelRow(i: i32, j: i32) -> vec4f {
  return vec4f(levelAt(i - 1, j), levelAt(i, j), levelAt(i + 1, j), levelAt(i + 2, j));
}

// The bicubic through the 16 cells around a point, which is given from the centre of cell (i, j).
fn patchAt(i: i32, j: i32, offset: vec2f) -> Patch {
  let base = floor(offset);
  let alongX = cubicWeights(offset.x - base.x);
  let alongY = cubicWeights(offset.y - base.y);
  let column = i + i32(base.x);
  let row = j + i32(base.y);
  let rows = mat4x4f(levelRow(column, row - 1), levelRow(column, row), levelRow(column, row + 1), levelRow(column, row + 2));
  // d[n][m] is differentiated n times along y and m times along x.
  let d = transpose(alongX) * (rows * alongY);
  let gradient = vec2f(d[0][1], d[1][0]);
  return Patch(d[0][0], gradient, curvatureOf(gradient, d[0][2], d[1][1], d[2][0]));
}

fn curvatureOf(gradient: vec2f, xx: f32, xy: f32, yy: f32) -> f32 {
  let size = max(length(gradient), FLAT);
  let n = gradient / size;
  return (xx * n.y * n.y - 2.0 * xy * n.x * n.y + yy * n.x * n.x) / size;
}

// Cells crossed for each unit of length travelled along the true normal, where phi rises along the unit vector n.
fn stretchOf(n: vec2f) -> f32 {
  if (DX == DY) { return 1.0; }
  return max(length(n / vec2f(DX, DY)), 1.0 / max(DX, DY));
}
