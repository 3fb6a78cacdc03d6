// One forward Euler step of a block of 8 x BLOCK_ROWS slots, with no heat through the sides of the domain.

// Four slots of a row.
struct Quad { u: vec4f, remainder: vec4f }

fn quadAt(q: i32) -> Quad {
  let low = remainder[q];
  return Quad(potentialsOf(enthalpy[q], low), low);
}

// `columns` are the quad's own. `west` and `east` are the potentials beside it, and `alongY` its rate from that way.
fn advanced(q: i32, columns: vec4i, quad: Quad, west: f32, east: f32, alongY: vec4f) -> vec4f {
  let inside = (columns >= vec4i(0)) & (columns < vec4i(NX));
  var fromWest = select(vec4f(0.0), vec4f(west, quad.u.xyz) - quad.u, columns > vec4i(0));
  var fromEast = select(vec4f(0.0), vec4f(quad.u.yzw, east) - quad.u, columns < vec4i(NX - 1));
  if (AXISYMMETRIC) {
    let spread = 0.5 * DX / (INNER_RADIUS + (vec4f(columns) + 0.5) * DX);
    fromWest -= spread * fromWest;
    fromEast += spread * fromEast;
  }
  var rate = (fromWest + fromEast) * (1.0 / (DX * DX)) + alongY * (1.0 / (DY * DY));
  if (ADVECTED) { rate += advection[q]; }
  if (HAS_SOURCE) { rate += source[q]; }
  return select(vec4f(0.0), quad.remainder + params.dt * rate, inside);
}

fn run(block: i32, band: i32) {
  const QUADS = STRIDE / 4;
  let bottom = band * BLOCK_ROWS;
  let columns = 8 * block + vec4i(-1, 0, 1, 2);
  var q = (bottom + 1) * QUADS + 2 * block;
  var left = quadAt(q);
  var right = quadAt(q + 1);
  var leftRise = select(vec4f(0.0), left.u - quadAt(q - QUADS).u, bottom > 0);
  var rightRise = select(vec4f(0.0), right.u - quadAt(q + 1 - QUADS).u, bottom > 0);
  for (var row = 0; row < BLOCK_ROWS; row++) {
    let j = bottom + row;
    let above = min(q + QUADS, (NY + 1) * QUADS + 2 * block);
    let upperLeft = quadAt(above);
    let upperRight = quadAt(above + 1);
    let nextLeftRise = select(vec4f(0.0), upperLeft.u - left.u, j < NY - 1);
    let nextRightRise = select(vec4f(0.0), upperRight.u - right.u, j < NY - 1);
    if (NY % BLOCK_ROWS == 0 || j < NY) {
      let west = potentialOf(stateOf(vec2f(enthalpy[q - 1].w, remainder[q - 1].w), 0.0));
      let east = potentialOf(stateOf(vec2f(enthalpy[q + 2].x, remainder[q + 2].x), 0.0));
      next[q] = advanced(q, columns, left, west, right.u.x, nextLeftRise - leftRise);
      next[q + 1] = advanced(q + 1, columns + 4, right, left.u.w, east, nextRightRise - rightRise);
    }
    left = upperLeft;
    right = upperRight;
    leftRise = nextLeftRise;
    rightRise = nextRightRise;
    q = above;
  }
}
