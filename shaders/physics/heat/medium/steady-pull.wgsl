// What pulling gives each cell in a steady state, from `observed`: the temperature with the walls' in its ring.

// Of cell number `index` along the way of the material. Beyond a wall it is mirrored in the wall's value.
fn temperatureOn(line: i32, index: i32) -> f32 {
  let count = select(NY, NX, PULL_ALONG_X);
  let joined = select(PERIODIC_Y, PERIODIC_X, PULL_ALONG_X);
  let place = select(clamp(index, -1, count), (index + 2 * count) % count, joined);
  let steps = vec2i(place, clamp(place, 0, count - 1));
  let ends = select(count - 1 - steps, steps, PULL_FORWARD);
  let slots = select(vec2i(at(line, ends.x), at(line, ends.y)), vec2i(at(ends.x, line), at(ends.y, line)), PULL_ALONG_X);
  return select(2.0 * observed[slots.x] - observed[slots.y], observed[slots.y], steps.x == steps.y);
}

// Half of what the potential rises across a line, from one side of a cell to the other.
fn riseAcross(m: f32, line: i32, index: i32) -> f32 {
  let count = select(NX, NY, PULL_ALONG_X);
  let joined = select(PERIODIC_X, PERIODIC_Y, PULL_ALONG_X);
  var potentials = vec2f(0.0);
  for (var high = 0; high < 2; high++) {
    let near = clamp(wrapped(line + 2 * high - 1, count, joined), 0, count - 1);
    let alike = materialAt(select(at(near, 0), at(0, near), PULL_ALONG_X)) == m;
    potentials[high] = meltPotential(m, temperatureOn(select(line, near, alike), index));
  }
  return 0.25 * abs(potentials.y - potentials.x);
}

// The limited value on a face, from the two cells before it and the one after it.
fn onFace(values: vec3f, inlet: bool, outlet: bool) -> f32 {
  let half = 0.5 * (values.z - values.y);
  let rise = korenRise(values.y - values.x, values.z - values.y);
  return values.y + select(rise, half, inlet || (outlet && abs(half) < abs(rise)));
}

// The enthalpy on the face before cell number `index`, and its slope with the temperature. Latent heat goes by the
// liquid share of a cell around the face, which places its release between the centres.
fn heatBefore(m: f32, line: i32, index: i32) -> vec2f {
  let inlet = index == 0 && !select(PERIODIC_Y, PERIODIC_X, PULL_ALONG_X);
  let outlet = index == select(NY, NX, PULL_ALONG_X) && !select(PERIODIC_Y, PERIODIC_X, PULL_ALONG_X);
  let near = vec3f(temperatureOn(line, index - 2), temperatureOn(line, index - 1), temperatureOn(line, index));
  let face = onFace(near, inlet, outlet);
  let potentials = vec3f(meltPotential(m, near.x), meltPotential(m, near.y), meltPotential(m, near.z));
  let centre = select(onFace(potentials, false, false), meltPotential(m, face), inlet || outlet);
  let reach = select(max(0.5 * abs(potentials.z - potentials.y), riseAcross(m, line, index - 1)), 0.0, inlet);
  let ends = centre + vec2f(-reach, reach);
  let f = liquidShare(ends, curveRange(m), fractionAt(m, centre));
  let solidus = curveSolidus(m);
  let sensible = solidHeat(m, min(face, solidus)) / curveSolidSlope(m) + liquidHeat(m, max(face, solidus + curveRange(m)));
  let melting = (fractionAt(m, ends.y) - fractionAt(m, ends.x)) / max(2.0 * reach, 1e-30);
  let plain = select(liquidCapacity(m, face), solidCapacity(m, face) / curveSolidSlope(m), face < solidus);
  let steepness = select(1.0, curveSolidShare(m), near.y < solidus && curveRange(m) == 0.0);
  let slope = max(plain, 0.0) + curveLinear(m) * melting * steepness;
  return vec2f(sensible + f * (curveLinear(m) + 0.5 * f * curveSquare(m)), slope);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let m = materialAt(k);
  let line = select(i, j, PULL_ALONG_X);
  let index = select(select(NY - 1 - j, NX - 1 - i, PULL_ALONG_X), select(j, i, PULL_ALONG_X), PULL_FORWARD);
  let pulled = pulledShare(m) * storageAt(k);
  let leaving = heatBefore(m, line, index + 1);
  rate[k] = PULL_RATE * pulled * (heatBefore(m, line, index).x - leaving.x);
  capacity[k] = pulled * leaving.y;
}
