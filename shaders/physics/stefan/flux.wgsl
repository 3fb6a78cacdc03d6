// The jump in heat flux at each crossing; motion.ts gives the method.

// The slope along an edge, going `way` from the front to cell (i, j), which is `gap` away, and beyond it.
fn slopeFrom(onFront: f32, gap: f32, i: i32, j: i32, axis: i32, way: i32) -> f32 {
  let along = vec2i(1 - axis, axis);
  // The distance of each of two points, and the mean slope up to it.
  var points = array(vec2f(0.0), vec2f(0.0));
  var count = 0;
  var cell = vec2i(i, j);
  for (var distance = gap; count < 2; distance += 1.0) {
    let k = imaged(cell.x, cell.y);
    if (distance >= NEAREST_CELL) {
      points[count] = vec2f(distance, (temperature[k] - onFront) / distance);
      count++;
    }
    let low = cell + min(way, 0) * along;
    cell += way * along;
    let stored = crossingAt(low.x, low.y, axis).fraction;
    let open = onOpenWall(cell.x, cell.y);
    if (count < 2 && (open || stored > 0.0)) {
      let arm = select(select(1.0 - stored, stored, way > 0), 0.5, open);
      let end = select(mix(front[k], front[imaged(cell.x, cell.y)], arm), temperature[at(clamp(cell.x, -1, NX), clamp(cell.y, -1, NY))], open);
      points[count] = vec2f(distance + arm, (end - onFront) / (distance + arm));
      count++;
      break;
    }
  }
  if (count == 1) { return points[0].y; }
  return (points[0].y * points[1].x - points[1].y * points[0].x) / (points[1].x - points[0].x);
}

// The heat conducted away from a crossing, and the latent heat that a unit speed releases there.
fn balanceAt(i: i32, j: i32, axis: i32, fraction: f32) -> vec2f {
  let along = vec2i(1 - axis, axis);
  let other = vec2i(i, j) + along;
  let ends = vec2f(front[at(i, j)], front[around(other.x, other.y)]);
  let onFront = mix(ends.x, ends.y, fraction);
  let slopes = vec2f(slopeFrom(onFront, fraction, i, j, axis, -1), slopeFrom(onFront, 1.0 - fraction, other.x, other.y, axis, 1));
  let solidFirst = phi[at(i, j)] < 0.0;
  let way = select(-1.0, 1.0, solidFirst);
  let conducted = -dot(slopes, select(vec2f(1.0, K_SOLID), vec2f(K_SOLID, 1.0), solidFirst));
  let gradient = patchAt(i, j, fraction * vec2f(along)).gradient;
  let n = gradient / max(length(gradient), FLAT);
  let stretch = stretchOf(n);
  let latent = max(LATENT + (1.0 - C_SOLID) * onFront, LEAST_LATENT * LATENT);
  return vec2f(conducted, way * latent * max(abs(n[axis]), FLAT) / (stretch * stretch));
}

fn wanted(i: i32, j: i32) -> bool {
  return crossings[2 * at(i, j)] + crossings[2 * at(i, j) + 1] > 0.0;
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  for (var axis = 0; axis < 2; axis++) {
    let fraction = crossings[2 * k + axis];
    if (fraction == 0.0) { continue; }
    let balance = balanceAt(i, j, axis, fraction);
    if (axis == 0) { fluxX[k] = balance.x; } else { fluxY[k] = balance.x; }
    weights[2 * k + axis] = balance.y;
  }
}
