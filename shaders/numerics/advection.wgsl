// One Runge-Kutta stage of advection; advection.ts gives the scheme.

// What comes in at an inflow: given for cells, and kept on the side itself for corners.
fn entering(given: f32, i: i32, j: i32) -> f32 {
  if (CELLS) { return given; }
  return start[at(i, j)];
}

// Left, right, bottom and top.
fn driftOutwards() -> vec4f {
  return select(vec4f(-driftX(), driftX(), -driftY(), driftY()), vec4f(0.0), vec4(PERIODIC_X, PERIODIC_X, PERIODIC_Y, PERIODIC_Y));
}

// The sides beyond which this row and column have a given value.
fn fedSides(i: i32, j: i32) -> vec4<bool> {
  if (!CELLS) { return inflowFaces(i - 1, j - 1) | inflowFaces(i, j); }
  return vec4(LEFT_INLET, RIGHT_INLET, BOTTOM_INLET, TOP_INLET) & (inflowFaces(i, j) | (driftOutwards() < vec4f(0.0)));
}

fn carried(i: i32, j: i32) -> f32 {
  let fed = fedSides(i, j);
  if (fed.x && i < FIRST_X) { return entering(leftInlet(f32(j) + 0.5), 0, j); }
  if (fed.y && i >= NX) { return entering(rightInlet(f32(j) + 0.5), NX, j); }
  if (fed.z && j < FIRST_Y) { return entering(bottomInlet(f32(i) + 0.5), i, 0); }
  if (fed.w && j >= NY) { return entering(topInlet(f32(i) + 0.5), i, NY); }
  let node = clamp(vec2i(wrapped(i, NX, PERIODIC_X), wrapped(j, NY, PERIODIC_Y)), params.first, params.first + params.size - 1);
  return current[at(node.x, node.y)];
}

// The far wall of a periodic channel has one value, so that nothing leaks through it.
fn streamAt(i: i32, j: i32) -> f32 {
  if (STREAMLESS) { return 0.0; }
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
    let own = select(stream[at(i, j)], 0.0, STREAMLESS);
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
  if (BOUNDED) { return korenRise(behind, ahead); }
  return (behind + 2.0 * ahead) / 6.0;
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
  var outflows = faces.outflows;
  if (DRIFTS) {
    outflows += vec4f(-DY, DY, -DX, DX) * vec4f(vec2f(driftX()), vec2f(driftY() * radius(f32(i) + NODE_OFFSET)));
  }
  let centre = current[k];
  let near = vec4f(carried(i - 1, j), carried(i + 1, j), carried(i, j - 1), carried(i, j + 1));
  let outer = vec4f(carried(i - 2, j), carried(i + 2, j), carried(i, j - 2), carried(i, j + 2)) - near;
  let inner = centre - near.yxwz;
  var across = near - centre;
  let onSide = vec4(i == 0, i == NX - 1, j == 0, j == NY - 1);
  if (CELLS && DRIFTS) {
    let before = -outer.yxwz;
    let extrapolated = clamp(2.0 * inner - before, min(2.0 * before, vec4f(0.0)), max(2.0 * before, vec4f(0.0)));
    across = select(across, extrapolated, onSide & (min(driftOutwards(), outflows) > vec4f(0.0)));
  }
  let losses = faces.spreads * across + vec4f(
    loss(outflows.x, inner.x, across.x, outer.x),
    loss(outflows.y, inner.y, across.y, outer.y),
    loss(outflows.z, inner.z, across.z, outer.z),
    loss(outflows.w, inner.w, across.w, outer.w),
  );
  let rate = -(losses.x + losses.y + losses.z + losses.w) / (radius(f32(i) + NODE_OFFSET) * DX * DY);

  let value = start[k];
  let moved = value + params.step * rate;
  let last = params.last != 0.0;
  result[k] = select(moved + params.lagWeight * (value - advected[k]), rate, last);
  if (last) { advected[k] = moved; }
  if (CELLS && (THROUGH || DRIFTS) && last) {
    let left = params.step * (outflows * centre + losses);
    if (OPEN_LEFT && onSide.x) { crossed[j] -= left.x; }
    if (OPEN_RIGHT && onSide.y) { crossed[NY + j] -= left.y; }
    if (OPEN_BOTTOM && onSide.z) { crossed[2 * NY + i] -= left.z; }
    if (OPEN_TOP && onSide.w) { crossed[2 * NY + NX + i] -= left.w; }
  }
}
