// A forward Euler step of 4 x BLOCK_ROWS slots, right for every cell with no front between it and a neighbour.

const QUADS = STRIDE / 4;

// Beyond a side this is the ring where a wall conducts, else the periodic image or the row itself.
fn rowAt(quad: i32, j: i32) -> vec4f {
  let row = select(clamp(wrapped(j, NY, PERIODIC_Y), 0, NY - 1), clamp(j, -1, NY), onOpenWall(0, j));
  return temperature[(row + 1) * QUADS + quad];
}

fn valueAt(i: i32, j: i32) -> f32 {
  let k = at(i, j);
  return temperature[k / 4][k % 4];
}

// A conducting wall is half a cell away.
fn wallWeight(conducts: bool) -> f32 {
  return select(f32(PERIODIC_X), 2.0, conducts);
}

fn run(quad: i32, band: i32) {
  let columns = 4 * quad + vec4i(-1, 0, 1, 2);
  let inside = (columns >= vec4i(0)) & (columns < vec4i(NX));
  let first = columns == vec4i(0);
  let last = columns == vec4i(NX - 1);
  var spread = vec4f(0.0);
  if (AXISYMMETRIC) { spread = select(spread, 0.5 * DX / (INNER_RADIUS + (vec4f(columns) + 0.5) * DX), inside); }
  let toWest = select(vec4f(1.0), vec4f(wallWeight(LEFT_CONDUCTS)), first) * (1.0 - spread) / (DX * DX);
  let toEast = select(vec4f(1.0), vec4f(wallWeight(RIGHT_CONDUCTS)), last) * (1.0 + spread) / (DX * DX);
  var below = rowAt(quad, band * BLOCK_ROWS - 1);
  var u = rowAt(quad, band * BLOCK_ROWS);
  for (var row = 0; row < BLOCK_ROWS; row++) {
    let j = min(band * BLOCK_ROWS + row, NY - 1);
    let q = (j + 1) * QUADS + quad;
    let above = rowAt(quad, j + 1);
    var west = vec4f(temperature[q - 1].w, u.xyz);
    var east = vec4f(u.yzw, temperature[q + 1].x);
    if (PERIODIC_X) {
      west = select(west, vec4f(valueAt(NX - 1, j)), first);
      east = select(east, vec4f(valueAt(0, j)), last);
    }
    let alongY = (below - u) * select(1.0, 2.0, onOpenWall(0, j - 1)) + (above - u) * select(1.0, 2.0, onOpenWall(0, j + 1));
    var rate = toWest * (west - u) + toEast * (east - u) + alongY / (DY * DY);
    if (K_SOLID != 1.0) { rate *= select(vec4f(1.0), vec4f(K_SOLID), phi[q] < vec4f(0.0)); }
    if (SUPPLIED) { rate += supply[q]; }
    if (C_SOLID != 1.0) { rate /= select(vec4f(1.0), vec4f(C_SOLID), phi[q] < vec4f(0.0)); }
    if (band * BLOCK_ROWS + row < NY) { next[q] = select(u, dithered(u, params.dt * rate), inside); }
    below = u;
    u = above;
  }
}
