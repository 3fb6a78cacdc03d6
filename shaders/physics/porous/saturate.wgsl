// One of the two stages of Heun's method.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let share = shareIn(k);
  let place = vec2f(f32(i), f32(j));
  let total = wellRate(place.x, place.y);
  let wetting = wellContent(place.x, place.y) - share * wellDraw(place.x, place.y);
  var gained = vec2f(wetting, total);
  var gain = wetting - share * total;
  for (var n = 0; n < 4; n++) {
    let face = faceAround(n, i, j);
    let entering = f32(1 - 2 * (n & 1)) * vec2f(carried[face.slot], flow[face.slot]);
    gain += entering.x - share * entering.y;
    gained += abs(face.inward) * entering;
  }
  ledger[k] += 0.5 * params.dt * gained.x;
  ledger[PLANE + k] += 0.5 * params.dt * (gained.y - gained.x);
  var saturation = state[k] + params.dt * gain / (rock[POROSITY + k] * volumeOf(i));
  if (params.stage == 0) { start[k] = state[k]; } else { saturation = 0.5 * (start[k] + saturation); }
  state[k] = saturation;
  state[WETTING + k] = wettingMobility(saturation);
  state[NONWETTING + k] = nonwettingMobility(saturation);
  if (HAS_SUCTION) { state[SUCTION + k] = suction(saturation); }
}
