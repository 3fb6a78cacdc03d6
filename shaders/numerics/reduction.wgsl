// Each thread folds sample() over every ACROSS-th column of one band of rows. The first SUMS parts add up;
// the others keep their greatest value.

fn run(lane: i32, band: i32) {
  let adds = vec4i(0, 1, 2, 3) < vec4i(SUMS);
  var total = select(vec4f(-3e38), vec4f(0.0), adds);
  for (var j = band * BAND; j < min((band + 1) * BAND, params.reducedRows); j++) {
    for (var i = lane; i < params.reducedColumns; i += ACROSS) {
      let value = sample(i, j);
      total = select(max(total, value), total + value, adds);
    }
  }
  let slot = 4 * (band * params.size.x + lane);
  partials[slot] = total.x;
  partials[slot + 1] = total.y;
  partials[slot + 2] = total.z;
  partials[slot + 3] = total.w;
}
