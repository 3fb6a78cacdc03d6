// One quantity in the cells, and on the walls in the ring; quantities.ts lists them.

fn run(column: i32, row: i32) {
  // A wall lies midway between a ghost and its cell.
  let i = clamp(column - 1, 0, NX - 1);
  let j = clamp(row - 1, 0, NY - 1);
  let k = at(i, j);
  let ghost = at(column - 1, row - 1);
  let beyondX = i != column - 1;
  let flux = select((heat[ghost] - heat[k]) / select(DY, DX, beyondX), 0.0, select(PERIODIC_Y, PERIODIC_X, beyondX));
  let own = level[k];
  let value = 0.5 * (levelAt(column - 1, row - 1) + own);
  let psi = 1.0 - 2.0 * fractionFrom(profileOf(value));

  let rises = vec4f(levelAt(i - 1, j), levelAt(i + 1, j), levelAt(i, j - 1), levelAt(i, j + 1)) - own;
  let d = (rises.yw - rises.xz) / (2.0 * vec2f(DX, DY));
  let bend = (rises.yw + rises.xz) / vec2f(DX * DX, DY * DY);
  let xy = (levelAt(i + 1, j + 1) - levelAt(i + 1, j - 1) - levelAt(i - 1, j + 1) + levelAt(i - 1, j - 1)) / (4.0 * DX * DY);
  let steepness = max(length(d), 0.1);
  var curvature = (dot(bend, d.yx * d.yx) - 2.0 * xy * d.x * d.y) / (steepness * steepness * steepness);
  if (AXISYMMETRIC) { curvature += d.x / (steepness * radius(f32(i) + 0.5)); }

  var orientation = ANGLE;
  if (GRAINS) { orientation = angles[k]; }
  let square = psi * psi;
  let flank = energy(angleOf(d.y, d.x) - orientation) * (1.0 - square);
  let well = 0.25 * (flank * flank * dot(d, d) + square * (square - 2.0));
  let tilt = COUPLING * (heat[k] - MELTING) / LATENT * psi * (1.0 + square * (square / 5.0 - 2.0 / 3.0));
  var all = array(0.5 * (heat[ghost] + heat[k]), flux, value, 0.5 * (1.0 - psi), psi, curvature, well + tilt);
  observed[ghost] = all[i32(params.quantity)];
}
