// The new temperature of the cells beside the front; conduction.ts gives the stencil.

struct Arm { length: f32, rise: f32, implicit: f32 }

fn armTo(i: i32, j: i32, fraction: f32, u: f32, onFront: f32) -> Arm {
  let open = onOpenWall(i, j);
  let k = select(nearestCell(i, j), at(i, j), open);
  if (fraction > 0.0) { return Arm(fraction, mix(onFront, front[k], fraction) - u, 1.0); }
  return Arm(select(1.0, 0.5, open), temperature[k] - u, f32(open));
}

// The weighted rises of two opposite arms, and the weights of the implicit ones. `spread` is spacing / radius.
fn pull(low: Arm, high: Arm, spread: f32) -> vec2f {
  let weights = vec2f((2.0 - spread * high.length) / low.length, (2.0 + spread * low.length) / high.length) / (low.length + high.length);
  return vec2f(dot(weights, vec2f(low.rise, high.rise)), dot(weights, vec2f(low.implicit, high.implicit)));
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let behind = vec2f(crossingAt(i - 1, j, 0).fraction, crossingAt(i, j - 1, 1).fraction);
  let low = select(vec2f(0.0), 1.0 - behind, behind > vec2f(0.0));
  let high = vec2f(crossings[2 * k], crossings[2 * k + 1]);
  if (all(low + high == vec2f(0.0))) { return; }
  let u = temperature[k];
  let own = front[k];
  let spread = select(0.0, DX / radius(f32(i) + 0.5), AXISYMMETRIC);
  let alongX = pull(armTo(i - 1, j, low.x, u, own), armTo(i + 1, j, high.x, u, own), spread) / (DX * DX);
  let alongY = pull(armTo(i, j - 1, low.y, u, own), armTo(i, j + 1, high.y, u, own), 0.0) / (DY * DY);
  var sums = conductivityAt(k) * (alongX + alongY);
  if (SUPPLIED) { sums.x += supply[k]; }
  next[k] = u + params.dt * sums.x / (capacityAt(k) + params.dt * sums.y);
}
