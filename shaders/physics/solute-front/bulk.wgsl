// One stage of diffusion in 4 x BLOCK_ROWS slots of one plane. The ring holds what the walls let in.

const QUADS = STRIDE / 4;

fn rowAt(start: i32, j: i32) -> vec4f {
  return values[start + (wrapped(j, NY, PERIODIC_Y) + 1) * QUADS];
}

fn valueAt(plane: i32, i: i32, j: i32) -> f32 {
  let slot = plane * PLANE + at(i, j);
  return values[slot / 4][slot % 4];
}

fn run(quad: i32, row: i32) {
  let plane = i32(DIFFUSING[row / BANDS]);
  let bottom = (row % BANDS) * BLOCK_ROWS;
  let start = plane * (PLANE / 4) + quad;
  let diffusivity = DIFFUSIVITIES[plane];
  let side = f32(1 - 2 * (plane % 2));
  let columns = 4 * quad + vec4i(-1, 0, 1, 2);
  let inside = (columns >= vec4i(0)) & (columns < vec4i(NX));
  let first = columns == vec4i(0);
  let last = columns == vec4i(NX - 1);
  var spread = vec4f(0.0);
  if (AXISYMMETRIC) { spread = select(spread, 0.5 * DX / (INNER_RADIUS + (vec4f(columns) + 0.5) * DX), inside); }
  var below = rowAt(start, bottom - 1);
  var u = rowAt(start, bottom);
  for (var step = 0; step < min(BLOCK_ROWS, NY); step++) {
    let j = min(bottom + step, NY - 1);
    let q = start + (j + 1) * QUADS;
    let cell = quad + (j + 1) * QUADS;
    let above = rowAt(start, j + 1);
    var west = vec4f(values[q - 1].w, u.xyz);
    var east = vec4f(u.yzw, values[q + 1].x);
    if (PERIODIC_X) {
      west = select(west, vec4f(valueAt(plane, NX - 1, j)), first);
      east = select(east, vec4f(valueAt(plane, 0, j)), last);
    }
    let fromWest = select((west - u) * (diffusivity / DX), west, first & vec4(!PERIODIC_X));
    let fromEast = select((east - u) * (diffusivity / DX), east, last & vec4(!PERIODIC_X));
    let fromBelow = select((below - u) * (diffusivity / DY), below, isBeyondWall(0, j - 1));
    let fromAbove = select((above - u) * (diffusivity / DY), above, isBeyondWall(0, j + 1));
    var rate = ((1.0 - spread) * fromWest + (1.0 + spread) * fromEast) / DX + (fromBelow + fromAbove) / DY;
    if (SUPPLIED) { rate += supply[(plane / 2) * (PLANE / 4) + cell]; }
    let inBulk = inside & (side * cuts[LEVEL / 4 + cell] >= vec4f(NEAR));
    let before = changes[q];
    let change = params.carry * before + params.gain * rate;
    if (bottom + step < NY) {
      changes[q] = select(before, change, inBulk);
      next[q] = select(u, dithered(u, change), inBulk);
    }
    below = u;
    u = above;
  }
}
