// The logarithm of the solubility product's excess, and its derivative by the speed; solubility.ts gives the law.

// The built-in logarithm may be off by 2^-21 near 1, where a front is at rest. There, 2 atanh((x - 1) / (x + 1)) serves.
fn logarithmOf(x: f32) -> f32 {
  let z = (x - 1.0) / (x + 1.0);
  return select(log(x), 2.0 * z * (1.0 + z * z * (1.0 / 3.0 + z * z * (0.2 + z * z / 7.0))), abs(z) < 0.1);
}

fn excessOf(contacts: array<vec2f, SPECIES>, speed: f32) -> vec3f {
  var sums = vec2f(0.0);
  var room = vec2f(1.0, 0.0);
  for (var n = 0; n < SPECIES; n++) {
    let ratio = (contacts[n].x - LAGS[n] * speed) / SATURATED;
    let rise = select(0.0, (contacts[n].y - LAGS[n]) / SATURATED, ratio > EMPTIEST);
    sums += SHARES[n] * vec2f(logarithmOf(max(ratio, EMPTIEST)), rise / max(ratio, EMPTIEST));
    room += CROWDING[n] * SATURATED * vec2f(max(ratio, 0.0), rise);
  }
  return vec3f(sums - vec2f(logarithmOf(room.x), room.y / room.x), 1.0);
}
