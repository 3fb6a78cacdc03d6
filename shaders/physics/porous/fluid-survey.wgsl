// A sum that keeps a NaN, the fastest rate of decay, the Courant number of a second, and the gravest fault.

fn faultOfState(density: f32, warmth: f32) -> i32 {
  if (!notFinite(density) && density <= 0.0) { return EMPTY; }
  if (notFinite(density + warmth)) { return UNDEFINED; }
  if (warmth < COLDEST) { return COLD; }
  if (warmth > HOTTEST) { return HOT; }
  let quality = qualityAt(density, warmth);
  return select(select(0, DRY, quality > 1.0 + MOST_EXCESS), FLOODED, quality < -MOST_EXCESS);
}

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let density = state[k];
  let warmth = state[WARMTH + k];
  let byDensity = vec2f(energyByDensity(density, warmth), pressureByDensity(density, warmth));
  let byWarmth = vec2f(energyByWarmth(density, warmth), pressureByWarmth(density, warmth));
  let capacity = byWarmth.x + capacityIn(k);
  var fault = faultOfState(density, warmth);
  if (fault == 0 && notFinite(state[PRESSURE + k] + state[FLUIDITY + k] + state[CONDUCTIVITY + k])) { fault = UNDEFINED; }
  if (fault == 0 && (state[FLUIDITY + k] <= 0.0 || state[CONDUCTIVITY + k] < 0.0)) { fault = NEGATIVE; }
  if (fault == 0 && (capacity <= 0.0 || byDensity.y < 0.0)) { fault = UNSTABLE; }

  var fastest = 0.0;
  var moving = vec2f(abs(wellRate(f32(i), f32(j))) / density);
  for (var n = 0; n < 4; n++) {
    let face = faceAround(n, i, j);
    if (face.inward == 0.0 && face.low == face.high) { continue; }
    let passage = passageAt(face, 0.0);
    let heating = energyAt(passage.density, passage.warmth) - byDensity.x * passage.density;
    let stiffness = byDensity.y * passage.density + abs(byWarmth.y * heating) / capacity;
    fastest += (2.0 - abs(face.inward)) * (passage.link * stiffness + passage.conduction / capacity);
    moving += max(vec2f(passage.volume, -passage.volume) * f32(1 - 2 * (n & 1)), vec2f(0.0));
    if (fault == 0 && face.inward * passage.volume > 0.0 && faultOfState(passage.density, passage.warmth) > 0) {
      fault = ENTERING;
    }
  }
  let pores = rock[POROSITY + k] * volumeOf(i);
  return vec4f(fastest + moving.x, fastest / pores, max(moving.x, moving.y) / pores, faultAt(fault, i, j));
}
