// One explicit step of the phase equation; growth.ts gives it.

// The level n cells to the west, east, south and north.
fn neighbours(i: i32, j: i32, n: i32) -> vec4f {
  return vec4f(levelAt(i - n, j), levelAt(i + n, j), levelAt(i, j - n), levelAt(i, j + n));
}

// The derivatives x, y, xx and yy, from the rises to the neighbours n cells away.
fn derivatives(rises: vec4f, n: f32) -> vec4f {
  let step = n * vec2f(DX, DY);
  return vec4f((rises.yw - rises.xz) / (2.0 * step), (rises.yw + rises.xz) / (step * step));
}

fn twist(i: i32, j: i32, n: i32) -> f32 {
  let rises = (levelAt(i + n, j + n) - levelAt(i + n, j - n)) - (levelAt(i - n, j + n) - levelAt(i - n, j - n));
  return rises / (f32(4 * n * n) * DX * DY);
}

// Liquid takes the orientation of the nearest solid.
fn orientationAt(i: i32, j: i32, own: f32, rises: vec4f) -> f32 {
  if (!GRAINS) { return ANGLE; }
  let least = min(min(rises.x, rises.y), min(rises.z, rises.w));
  let alongY = select(vec2i(0, 1), vec2i(0, -1), rises.z == least);
  let towards = select(select(alongY, vec2i(1, 0), rises.y == least), vec2i(-1, 0), rises.x == least);
  let donor = vec2i(i, j) + towards * i32(own > 0.0 && least < 0.0);
  let orientation = angles[nearestCell(donor.x, donor.y)];
  nextAngles[at(i, j)] = orientation;
  return orientation;
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let own = level[k];
  let rises = neighbours(i, j, 1) - own;
  let tail = saturate((abs(own) / WIDTH - TAIL_START) / TAIL_SPAN);
  // Richardson's extrapolation from one cell and two.
  let beyond = (tail - 1.0) / 3.0;
  let d = mix(derivatives(rises, 1.0), derivatives(neighbours(i, j, 2) - own, 2.0), beyond);
  let xy = mix(twist(i, j, 1), twist(i, j, 2), beyond);

  let steepness = length(d.xy);
  let n = select(vec2f(1.0, 0.0), d.xy / max(steepness, 1e-3), steepness > 1e-3);
  let theta = angleOf(n.y, n.x) - orientationAt(i, j, own, rises);
  let a = energy(theta);
  let turn = slope(theta);
  let normal = n.x * n.x * d.z + 2.0 * n.x * n.y * xy + n.y * n.y * d.w;
  let mixed = n.x * n.y * (d.w - d.z) + (n.x * n.x - n.y * n.y) * xy;
  var spread = a * a * normal + 2.0 * a * turn * mixed + (turn * turn + a * stiffness(theta)) * (d.z + d.w - normal);
  if (AXISYMMETRIC) { spread += a * (a * d.x - turn * d.y) / radius(f32(i) + 0.5); }

  let inward = select(rises, -rises, own > 0.0);
  let upwind = max(max(inward.xz, inward.yw), vec2f(0.0)) / vec2f(DX, DY);
  let square = mix(steepness * steepness, dot(upwind, upwind), tail);
  var u = (heat[k] - MELTING) * (1.0 / LATENT);
  if (NOISE > 0.0) { u -= NOISE * noiseAt(i + i32(params.shiftX), j + i32(params.shiftY)); }
  let p = profileOf(own);
  let drive = p * (1.0 - a * a * square) + COUPLING * u * (1.0 - p * p);
  let rate = (WIDTH * WIDTH * spread + ROOT_TWO * WIDTH * drive) / relaxation(theta, a);
  let grown = clamp(own + params.dt * rate, -REACH, REACH);
  nextLevel[k] = grown;
  nextHeat[k] += (0.5 * LATENT / PURITY) * (p - profileOf(grown));
}
