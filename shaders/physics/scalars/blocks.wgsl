// One forward Euler step of a block of 8 x BLOCK_ROWS slots. The ring holds the values on the sides, half a cell away.

struct Quad { high: vec4f, low: vec4f }

var<private> supply = 0.0;

fn quadAt(q: i32) -> Quad {
  return Quad(base[q], remainder[q]);
}

fn gaps(start: Quad, end: Quad) -> vec4f {
  return roundedEach(end.high - start.high) + (end.low - start.low);
}

fn riseAbove(j: i32, start: Quad, end: Quad) -> vec4f {
  return select(1.0, 2.0, j < 0 || j == NY - 1) * gaps(start, end);
}

// `west` and `east` are the two parts of the values beside the quad, and `upright` is its second difference along y.
fn advanced(columns: vec4i, j: i32, quad: Quad, west: vec2f, east: vec2f, upright: vec4f) -> vec4f {
  let inside = (columns >= vec4i(0)) & (columns < vec4i(NX));
  var fromWest = gaps(quad, Quad(vec4f(west.x, quad.high.xyz), vec4f(west.y, quad.low.xyz)));
  var fromEast = gaps(quad, Quad(vec4f(quad.high.yzw, east.x), vec4f(quad.low.yzw, east.y)));
  fromWest = select(fromWest, 2.0 * fromWest, columns == vec4i(0));
  fromEast = select(fromEast, 2.0 * fromEast, columns == vec4i(NX - 1));
  let x = vec4f(columns) + 0.5;
  var radii = vec4f(1.0);
  if (AXISYMMETRIC) {
    radii = INNER_RADIUS + x * DX;
    fromWest -= 0.5 * DX / radii * fromWest;
    fromEast += 0.5 * DX / radii * fromEast;
  }
  var result = quad.low + params.dt * RATE_X * (fromWest + fromEast) + params.dt * RATE_Y * upright;
  if (HAS_SOURCE || BOUNDED) {
    let diffused = roundedEach(result);
    let y = f32(j) + 0.5;
    result = diffused + params.dt * vec4f(source(x.x, y), source(x.y, y), source(x.z, y), source(x.w, y));
    // A bound would hide a NaN, which the books keep.
    let unbounded = roundedEach(result);
    if (BOUNDED) {
      result = max(result, vec4f(lower(x.x, y), lower(x.y, y), lower(x.z, y), lower(x.w, y)) - quad.high);
      result = min(result, vec4f(upper(x.x, y), upper(x.y, y), upper(x.z, y), upper(x.w, y)) - quad.high);
    }
    let added = roundedEach(unbounded - diffused) + roundedEach(result - unbounded);
    supply += dot(select(vec4f(0.0), added * radii, inside), vec4f(1.0));
  }
  return select(vec4f(0.0), result, inside);
}

fn run(block: i32, band: i32) {
  const QUADS = STRIDE / 4;
  let bottom = band * BLOCK_ROWS;
  let columns = 8 * block + vec4i(-1, 0, 1, 2);
  var q = OWN / 4 + (bottom + 1) * QUADS + 2 * block;
  var left = quadAt(q);
  var right = quadAt(q + 1);
  var leftRise = riseAbove(bottom - 1, quadAt(q - QUADS), left);
  var rightRise = riseAbove(bottom - 1, quadAt(q + 1 - QUADS), right);
  supply = 0.0;
  for (var row = 0; row < BLOCK_ROWS; row++) {
    let j = bottom + row;
    let above = min(q + QUADS, OWN / 4 + (NY + 1) * QUADS + 2 * block);
    let upperLeft = quadAt(above);
    let upperRight = quadAt(above + 1);
    let nextLeftRise = riseAbove(j, left, upperLeft);
    let nextRightRise = riseAbove(j, right, upperRight);
    if (NY % BLOCK_ROWS == 0 || j < NY) {
      let west = vec2f(base[q - 1].w, remainder[q - 1].w);
      let east = vec2f(base[q + 2].x, remainder[q + 2].x);
      next[q] = advanced(columns, j, left, west, vec2f(right.high.x, right.low.x), nextLeftRise - leftRise);
      next[q + 1] = advanced(columns + 4, j, right, vec2f(left.high.w, left.low.w), east, nextRightRise - rightRise);
    }
    left = upperLeft;
    right = upperRight;
    leftRise = nextLeftRise;
    rightRise = nextRightRise;
    q = above;
  }
  let first = max(columns.x, 0);
  if ((HAS_SOURCE || BOUNDED) && first < NX) { supplied[OWN + at(first, bottom)] += supply / radius(f32(first) + 0.5); }
}
