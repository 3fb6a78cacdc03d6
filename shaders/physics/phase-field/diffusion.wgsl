// Nine-point conduction on four columns, marching up ROWS rows.

struct Row { heat: vec4f, alongX: vec4f }

// `west` and `east` weigh the two faces of each cell.
fn rowAt(k: i32, west: vec4f, east: vec4f) -> Row {
  let own = vec4f(heat[k], heat[k + 1], heat[k + 2], heat[k + 3]);
  return Row(own, west * (vec4f(heat[k - 1], own.xyz) - own) + east * (vec4f(own.yzw, heat[k + 4]) - own));
}

fn riseBetween(below: Row, above: Row) -> vec4f {
  return (above.heat - below.heat) + CROSS * (above.alongX - below.alongX);
}

fn run(block: i32, band: i32) {
  let i = 4 * block;
  let column = f32(i);
  let faces = vec4f(radius(column), radius(column + 1.0), radius(column + 2.0), radius(column + 3.0));
  let outer = vec4f(faces.yzw, radius(column + 4.0));
  let west = faces / (0.5 * DX * DX * (faces + outer));
  let east = outer / (0.5 * DX * DX * (faces + outer));

  var k = at(i, band * ROWS);
  var row = rowAt(k, west, east);
  var south = riseBetween(rowAt(k - STRIDE, west, east), row);
  for (var j = band * ROWS; j < min((band + 1) * ROWS, NY); j++) {
    let above = rowAt(k + STRIDE, west, east);
    let north = riseBetween(row, above);
    var rate = row.alongX + (north - south) * (1.0 / (DY * DY));
    if (ADVECTED) { rate += vec4f(advection[k], advection[k + 1], advection[k + 2], advection[k + 3]); }
    if (HEATED) { rate += vec4f(source[k], source[k + 1], source[k + 2], source[k + 3]); }
    let next = row.heat + params.dt * rate;
    nextHeat[k] = next.x;
    if (NX % 4 == 0 || i + 1 < NX) { nextHeat[k + 1] = next.y; }
    if (NX % 4 == 0 || i + 2 < NX) { nextHeat[k + 2] = next.z; }
    if (NX % 4 == 0 || i + 3 < NX) { nextHeat[k + 3] = next.w; }
    row = above;
    south = north;
    k += STRIDE;
  }
}
