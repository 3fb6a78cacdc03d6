// Moves each cell near the front at the speed of its foot.

fn carriedBy(cell: i32, axis: i32) -> vec2f {
  if (axis == 0) { return vec2f(fluxX[cell], weights[2 * cell]); }
  return vec2f(fluxY[cell], weights[2 * cell + 1]);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let level = phi[k];
  if (abs(level) >= MOVED_WITHIN) {
    speed[k] = 0.0;
    return;
  }
  let relaxed = (extendedTo(i, j) + params.inertia * speed[k]) / (1.0 + params.inertia);
  speed[k] = relaxed;
  phi[k] = dithered(vec4f(level), vec4f(-clamp(params.dt * relaxed, -LONGEST_MOVE, LONGEST_MOVE))).x;
}
