// The distance from each cell to the zero set of the bicubic; redistance.ts gives the method.

struct Nearest { offset: vec2f, cell: vec2i, axis: i32 }

fn nearestCrossing(i: i32, j: i32) -> Nearest {
  var nearest = Nearest(vec2f(2.0 * REACH), vec2i(i, j), 0);
  var least = dot(nearest.offset, nearest.offset);
  for (var dj = -MARGIN; dj < MARGIN; dj++) {
    for (var di = -MARGIN; di < MARGIN; di++) {
      let inside = (PERIODIC_X || (i + di >= 0 && i + di < NX)) && (PERIODIC_Y || (j + dj >= 0 && j + dj < NY));
      let k = imaged(i + di, j + dj);
      for (var axis = 0; axis < 2; axis++) {
        let fraction = crossings[2 * k + axis];
        let offset = vec2f(f32(di), f32(dj)) + fraction * vec2f(f32(1 - axis), f32(axis));
        if (inside && fraction > 0.0 && dot(offset, offset) < least - TIE) {
          least = dot(offset, offset);
          nearest = Nearest(offset, vec2i(i + di, j + dj), axis);
        }
      }
    }
  }
  return nearest;
}

// The signed distance and the normal, from a first guess of the nearest point.
fn projected(i: i32, j: i32, start: vec2f, side: f32) -> vec3f {
  var point = start;
  for (var iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    let found = patchAt(i, j, point);
    let size = max(length(found.gradient), FLAT);
    let n = found.gradient / size;
    let tangent = vec2f(-n.y, n.x);
    let gap = found.value / size;
    let distance = gap - dot(point, n);
    let aside = -dot(point, tangent) / max(1.0 + distance * found.curvature, 0.3);
    let slack = select(SETTLED, NEARLY_SETTLED, iteration == MOST_ITERATIONS - 1);
    if (max(abs(gap), abs(aside)) < slack) {
      if (side * distance > -LEAST_ARM && abs(distance) < length(start) + NEARLY_SETTLED) { return vec3f(distance, n); }
      break;
    }
    let change = aside * tangent - gap * n;
    point += change * min(1.0, 0.5 / length(change));
  }
  return vec3f(side * length(start), -side * normalize(start));
}

fn fourthDifference(i: i32, j: i32, di: i32, dj: i32, centre: f32) -> f32 {
  let near = levelAt(i + di, j + dj) + levelAt(i - di, j - dj);
  return abs(levelAt(i + 2 * di, j + 2 * dj) + levelAt(i - 2 * di, j - 2 * dj) - 4.0 * near + 6.0 * centre);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let level = phi[k];
  let side = select(1.0, -1.0, level < 0.0);
  let nearest = nearestCrossing(i, j);
  if (length(nearest.offset) > REACH + 0.5) {
    next[k] = side * REACH;
    return;
  }
  let found = projected(i, j, nearest.offset, side);
  var distance = found.x;
  let cut = crossings[2 * k] + crossings[2 * k + 1] + crossingAt(i - 1, j, 0).fraction + crossingAt(i, j - 1, 1).fraction > 0.0;
  if (cut) {
    let doubt = ROUND_OFF + params.doubt * min(fourthDifference(i, j, 1, 0, level) + fourthDifference(i, j, 0, 1, level), MOST_ROUGHNESS);
    distance += clamp(level - distance, -doubt, doubt);
  }
  next[k] = side * clamp(side * distance, NEAREST, REACH);
  heading[k] = headingOf(found.yz);
  if (LABELLED && side > 0.0) {
    let first = imaged(nearest.cell.x, nearest.cell.y);
    let second = imaged(nearest.cell.x + 1 - nearest.axis, nearest.cell.y + nearest.axis);
    labels[k] = labels[select(second, first, phi[first] < 0.0)];
  }
}
