// Nine-point conduction on a block of 8 x BLOCK_ROWS slots. Each column of a matrix holds four slots of a row.

struct Row { heat: mat2x4f, alongX: mat2x4f }

fn gainAlongX(columns: vec4i, west: f32, own: vec4f, east: f32) -> vec4f {
  let fromWest = vec4f(west, own.xyz) - own;
  let fromEast = vec4f(own.yzw, east) - own;
  var gain = fromWest + fromEast;
  if (AXISYMMETRIC) { gain += (fromEast - fromWest) * (0.5 * DX) / (INNER_RADIUS + (vec4f(columns) + 0.5) * DX); }
  return gain * (1.0 / (DX * DX));
}

fn rowAt(q: i32, columns: vec4i) -> Row {
  let left = heat[q];
  let right = heat[q + 1];
  return Row(
    mat2x4f(left, right),
    mat2x4f(gainAlongX(columns, heat[max(q - 1, 0)].w, left, right.x), gainAlongX(columns + 4, left.w, right, heat[q + 2].x)),
  );
}

fn riseBetween(below: Row, above: Row) -> mat2x4f {
  return (above.heat - below.heat) + CROSS * (above.alongX - below.alongX);
}

fn advance(q: i32, columns: vec4i, own: vec4f, conducted: vec4f) {
  var rate = conducted;
  if (ADVECTED) { rate += advection[q]; }
  if (HEATED) { rate += source[q]; }
  nextHeat[q] = select(vec4f(0.0), own + params.dt * rate, (columns >= vec4i(0)) & (columns < vec4i(NX)));
}

fn run(block: i32, band: i32) {
  const QUADS = STRIDE / 4;
  let columns = 8 * block + vec4i(-1, 0, 1, 2);
  var q = (band * BLOCK_ROWS + 1) * QUADS + 2 * block;
  var row = rowAt(q, columns);
  var south = riseBetween(rowAt(q - QUADS, columns), row);
  for (var n = 0; n < BLOCK_ROWS; n++) {
    let upper = min(q + QUADS, (NY + 1) * QUADS + 2 * block);
    let above = rowAt(upper, columns);
    let north = riseBetween(row, above);
    let rate = row.alongX + (north - south) * (1.0 / (DY * DY));
    if (band * BLOCK_ROWS + n < NY) {
      advance(q, columns, row.heat[0], rate[0]);
      advance(q + 1, columns + 4, row.heat[1], rate[1]);
    }
    row = above;
    south = north;
    q = upper;
  }
}
