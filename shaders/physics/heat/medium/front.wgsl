// The liquid share of each cell, from `observed`: the temperature with the walls' in its ring.

// Of a square on which a linear function has this mean, and rises by `spans` along its sides: where it is above 0.
fn shareAbove(mean: f32, spans: vec2f) -> f32 {
  let wide = max(spans.x, spans.y);
  let narrow = min(spans.x, spans.y);
  let depth = 0.5 * (wide + narrow) - abs(mean);
  var less = 0.0;
  if (depth > 0.0) { less = select(depth - 0.5 * narrow, 0.5 * depth * depth / narrow, depth < narrow) / wide; }
  return select(less, 1.0 - less, mean >= 0.0);
}

// From the centre to a face. Beside another material the slope is that of the far side.
fn risesAlong(step: vec2i, cell: vec2i, m: f32, own: f32) -> vec2f {
  var rises = vec2f(0.0);
  var alike = vec2(false);
  for (var high = 0; high < 2; high++) {
    let place = cell + (2 * high - 1) * step;
    let k = around(place.x, place.y);
    let near = nearestCell(place.x, place.y);
    rises[high] = select(1.0, 0.5, k == near) * (meltPotential(m, observed[k]) - own);
    alike[high] = materialAt(near) == m;
  }
  return select(select(vec2f(0.0), -rises.yx, alike.yx), rises, alike);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let m = materialAt(k);
  let own = meltPotential(m, observed[k]);
  let alongX = risesAlong(vec2i(1, 0), vec2i(i, j), m, own);
  let alongY = risesAlong(vec2i(0, 1), vec2i(i, j), m, own);
  var share = 0.0;
  for (var n = 0; n < 4; n++) {
    let rise = vec2f(alongX[n & 1], alongY[n >> 1u]);
    share += 0.25 * shareAbove(own + 0.5 * (rise.x + rise.y), abs(rise));
  }
  share = select(share, fractionAt(m, own), curveRange(m) > 0.0);
  fraction[k] = select(curveIdleFraction(m), share, curveMelts(m) > 0.0);
}
