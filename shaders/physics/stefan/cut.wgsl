// One Jacobi sweep of backward Euler for the cells beside the front; conduction.ts gives the stencil.

// The length of an arm and the temperature at its end.
fn armTo(i: i32, j: i32, fraction: f32, own: f32) -> vec2f {
  let k = nearestCell(i, j);
  if (fraction > 0.0) { return vec2f(fraction, mix(own, front[k], fraction)); }
  if (onOpenWall(i, j)) { return vec2f(0.5, temperature[at(i, j)]); }
  return vec2f(1.0, guess[k]);
}

// The weighted sum of the ends of two opposite arms, and the sum of the weights. `spread` is spacing / radius.
fn pull(low: vec2f, high: vec2f, spread: f32) -> vec2f {
  let weights = vec2f((2.0 - spread * high.x) / low.x, (2.0 + spread * low.x) / high.x) / (low.x + high.x);
  return vec2f(dot(weights, vec2f(low.y, high.y)), weights.x + weights.y);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let behind = vec2f(crossingAt(i - 1, j, 0).fraction, crossingAt(i, j - 1, 1).fraction);
  let low = select(vec2f(0.0), 1.0 - behind, behind > vec2f(0.0));
  let high = vec2f(crossings[2 * k], crossings[2 * k + 1]);
  if (all(low + high == vec2f(0.0))) {
    result[k] = guess[k];
    return;
  }
  let own = front[k];
  let spread = select(0.0, DX / radius(f32(i) + 0.5), AXISYMMETRIC);
  let alongX = pull(armTo(i - 1, j, low.x, own), armTo(i + 1, j, high.x, own), spread) / (DX * DX);
  let alongY = pull(armTo(i, j - 1, low.y, own), armTo(i, j + 1, high.y, own), 0.0) / (DY * DY);
  let step = params.dt / capacityAt(k);
  let sums = step * conductivityAt(k) * (alongX + alongY);
  var known = temperature[k];
  if (SUPPLIED) { known += step * supply[k]; }
  result[k] = (known + sums.x) / (1.0 + sums.y);
}
