// Finds the crossings, and the front's temperature as seen from each cell beside it.

fn scrambled(value: u32) -> u32 {
  let state = value * 747796405u + 2891336453u;
  let word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

fn noiseAt(i: i32, j: i32) -> f32 {
  let bits = scrambled(bitcast<u32>(i) + scrambled(bitcast<u32>(j) + scrambled(u32(NOISE_SEED))));
  return f32(bits >> 8u) * 0x1p-23f - 1.0;
}

fn undercooling(i: i32, j: i32) -> f32 {
  var total = 0.0;
  if (NOISE > 0.0) { total = NOISE * noiseAt(i + i32(params.shiftX), j + i32(params.shiftY)); }
  if (!SHAPED) { return total; }
  let shape = shapeAt(i, j);
  let n = shape.normal;
  let theta = angleOf(n.y, n.x) - labels[select(0, at(i, j), LABELLED)];
  total += stiffness(theta) * shape.curvature;
  if (AXISYMMETRIC) { total += (energy(theta) * n.x - energySlope(theta) * n.y) * shape.perRadius; }
  if (KINETIC) { total += kinetics(theta) * speed[at(i, j)] / shape.stretch; }
  return total;
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let found = vec2f(crossingOf(i, j, 1, 0), crossingOf(i, j, 0, 1));
  crossings[2 * k] = found.x;
  crossings[2 * k + 1] = found.y;
  let behind = vec2f(phi[nearestCell(i - 1, j)], phi[nearestCell(i, j - 1)]);
  if (found.x + found.y == 0.0 && all((behind < vec2f(0.0)) == vec2(phi[k] < 0.0))) { return; }
  front[k] = -undercooling(i, j);
}
