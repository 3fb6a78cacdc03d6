// Finishes the products, and finds how much of the last direction to keep and how far to go.

var<workgroup> lanes: array<vec3f, LANES>;

fn run(lane: i32, unused: i32) {
  var sums = vec3f(0.0);
  for (var tile = lane; tile < params.tiles; tile += LANES) {
    sums += vec3f(partials[4 * tile], partials[4 * tile + 1], partials[4 * tile + 2]);
  }
  lanes[lane] = sums;
  workgroupBarrier();
  if (lane != 0) { return; }
  for (var other = 1; other < LANES; other++) { sums += lanes[other]; }

  var keep = 0.0;
  if (params.iteration > 0.0 && scalars[CURVATURE] > TINY) { keep = -sums.z / scalars[CURVATURE]; }
  var curvature = sums.y + keep * sums.z;
  if (curvature < LEAST_NEW * sums.y) {
    keep = 0.0;
    curvature = sums.y;
  }
  var stride = 0.0;
  if (curvature > TINY) { stride = sums.x / curvature; }
  scalars[STRIDE_LENGTH] = stride;
  scalars[KEEP] = keep;
  scalars[CURVATURE] = curvature;
  let record = HISTORY + i32(params.iteration);
  scalars[record] = max(scalars[record], stride * sums.x);
}
