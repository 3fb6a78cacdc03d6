// The speed of one piece of the front; balance.ts gives the equations.

struct Exchange { rise: f32, slope: f32, conductances: vec2f }

fn conductanceOf(diffusivity: f32, depth: f32, speed: f32) -> vec2f {
  var own = vec2f(0.0);
  if (diffusivity > 0.0) {
    let z = min(abs(speed) * depth / diffusivity, 1e12);
    let b = 1.0 / (1.0 + z * (0.5 + z / 6.0));
    own = b * vec2f(diffusivity / depth, (0.5 + z / 3.0) * b);
  }
  return select(vec2f(own.x, -own.y), own - vec2f(speed, 1.0), speed < 0.0);
}

fn exchangeOf(n: i32, probe: vec2f, depth: f32, speed: f32) -> Exchange {
  let ratio = PARTITIONS[n];
  let melt = conductanceOf(DIFFUSIVITIES[2 * n], depth, speed);
  let solid = conductanceOf(DIFFUSIVITIES[2 * n + 1], depth, speed);
  let rejected = (1.0 - ratio) * probe.x + LATENTS[n];
  let gap = probe.y - ratio * probe.x;
  let total = melt.x + ratio * rounded(solid.x + speed);
  let rise = (speed * rejected + solid.x * gap) / total;
  let slope = (rejected + solid.y * gap - rise * (melt.y + ratio * (solid.y + 1.0))) / total;
  return Exchange(rise, slope, vec2f(melt.x, solid.x));
}

fn speedOf(probes: array<vec2f, SPECIES>, depth: f32, drive: f32, drag: f32, most: f32) -> f32 {
  var low = -most;
  var high = most;
  var speed = 0.0;
  for (var iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    var contacts: array<vec2f, SPECIES>;
    for (var n = 0; n < SPECIES; n++) {
      let exchange = exchangeOf(n, probes[n], depth, speed);
      contacts[n] = vec2f(probes[n].x + exchange.rise, exchange.slope);
    }
    let excess = excessOf(contacts, speed);
    let misfit = excess.x + drive - drag * speed;
    let size = excess.z + abs(drive);
    // A bracket would hide it.
    if (notFinite(misfit)) { return notANumber(); }
    if (misfit > 0.0) { low = speed; } else { high = speed; }
    let guess = speed + misfit / max(drag - excess.y, LEAST_SLOPE);
    let inside = guess >= low && guess <= high;
    let next = select(0.5 * (low + high), guess, inside);
    let settled = abs(next - speed) <= SMALL_STEP * abs(next) && abs(misfit) <= NEARLY_BALANCED * size;
    let lost = abs(misfit) <= ROUND_OFF * size;
    speed = select(next, speed, lost && !inside);
    if (settled || lost || high - low <= 2.0 * ROUND_OFF * abs(speed)) { break; }
  }
  return speed;
}
