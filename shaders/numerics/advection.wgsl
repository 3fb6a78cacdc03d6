// One Runge-Kutta stage of advection; advection.ts gives the scheme.

// What comes in at an inflow: given for cells, and kept on the side itself for corners.
fn entering(given: f32, i: i32, j: i32) -> f32 {
  if (CELLS) { return given; }
  return start[at(i, j)];
}

fn carried(i: i32, j: i32) -> f32 {
  if (LEFT_INFLOW && i < FIRST_X) { return entering(leftInlet(f32(j) + 0.5), 0, j); }
  if (RIGHT_INFLOW && i >= NX) { return entering(rightInlet(f32(j) + 0.5), NX, j); }
  if (BOTTOM_INFLOW && j < FIRST_Y) { return entering(bottomInlet(f32(i) + 0.5), i, 0); }
  if (TOP_INFLOW && j >= NY) { return entering(topInlet(f32(i) + 0.5), i, NY); }
  let node = clamp(vec2i(wrapped(i, NX, PERIODIC_X), wrapped(j, NY, PERIODIC_Y)), params.first, params.first + params.size - 1);
  return current[at(node.x, node.y)];
}

// The far wall of a periodic channel has one value, so that nothing leaks through it.
fn streamAt(i: i32, j: i32) -> f32 {
  let onTop = CELLS && !THROUGH && PERIODIC_X && j == NY;
  let onRight = CELLS && !THROUGH && PERIODIC_Y && i == NX;
  return stream[streamSlot(select(i, 0, onTop), select(j, 0, onRight))];
}

// West, east, south and north: the flux out through each face, and a quarter of its rise from node to node.
struct Faces { outflows: vec4f, spreads: vec4f }

fn facesOf(i: i32, j: i32) -> Faces {
  let northEast = streamAt(i + 1, j + 1);
  let east = streamAt(i + 1, j);
  let north = streamAt(i, j + 1);
  if (CELLS) {
    let own = stream[at(i, j)];
    return Faces(vec4f(own - north, northEast - east, east - own, north - northEast), vec4f(0.0));
  }
  let west = streamAt(i - 1, j);
  let south = streamAt(i, j - 1);
  let northWest = streamAt(i - 1, j + 1);
  let southEast = streamAt(i + 1, j - 1);
  let southWest = streamAt(i - 1, j - 1);
  let near = 0.5 * vec4f(south - north, north - south, east - west, west - east);
  let far = 0.5 * vec4f(southWest - northWest, northEast - southEast, southEast - southWest, northWest - northEast);
  return Faces(0.5 * (near + far), 0.25 * (far - near));
}

// From the upwind node to the face, given the differences behind that node and ahead of it.
fn rise(behind: f32, ahead: f32) -> f32 {
  let third = (behind + 2.0 * ahead) / 6.0;
  if (!BOUNDED) { return third; }
  return clamp(third, min(max(behind, ahead), 0.0), max(min(behind, ahead), 0.0));
}

// What leaves through a face, beyond what the node's own value would carry. The differences point outwards.
fn loss(outflow: f32, inner: f32, across: f32, outer: f32) -> f32 {
  let leaves = outflow > 0.0;
  let change = rise(select(outer, inner, leaves), across);
  return outflow * select(across - change, change, leaves);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let faces = facesOf(i, j);
  let outflows = faces.outflows;
  let centre = current[k];
  let east = carried(i + 1, j);
  let west = carried(i - 1, j);
  let north = carried(i, j + 1);
  let south = carried(i, j - 1);
  let losses = faces.spreads * (vec4f(west, east, south, north) - centre) + vec4f(
    loss(outflows.x, centre - east, west - centre, carried(i - 2, j) - west),
    loss(outflows.y, centre - west, east - centre, carried(i + 2, j) - east),
    loss(outflows.z, centre - north, south - centre, carried(i, j - 2) - south),
    loss(outflows.w, centre - south, north - centre, carried(i, j + 2) - north),
  );
  let rate = -(losses.x + losses.y + losses.z + losses.w) / (radius(f32(i) + NODE_OFFSET) * DX * DY);

  let value = start[k];
  let moved = value + params.step * rate;
  let last = params.last != 0.0;
  result[k] = select(moved + params.lagWeight * (value - advected[k]), rate, last);
  if (last) { advected[k] = moved; }
  if (CELLS && THROUGH && last) {
    let left = params.step * (outflows * centre + losses);
    if ((LEFT_INFLOW || LEFT_OUTFLOW) && i == 0) { crossed[j] -= left.x; }
    if ((RIGHT_INFLOW || RIGHT_OUTFLOW) && i == NX - 1) { crossed[NY + j] -= left.y; }
    if ((BOTTOM_INFLOW || BOTTOM_OUTFLOW) && j == 0) { crossed[2 * NY + i] -= left.z; }
    if ((TOP_INFLOW || TOP_OUTFLOW) && j == NY - 1) { crossed[2 * NY + NX + i] -= left.w; }
  }
}
