// One Runge-Kutta stage of the level set `phi`, into `result`. The first keeps the step's `start`.

fn carriedBy(cell: i32, axis: i32) -> vec2f {
  let weight = speeds[4 * cell + 2 * axis + 1];
  return vec2f(speeds[4 * cell + 2 * axis] * abs(weight), weight);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let latest = phi[k];
  if (params.share == 1.0) { start[k] = latest; }
  let first = start[k];
  if (BANDED && abs(first) == REACH) {
    result[k] = first;
    return;
  }
  var change = 0.0;
  if (HAS_VELOCITY) {
    let velocity = velocityAt(i, j);
    if (notFinite(velocity.x + velocity.y)) { faults[VELOCITY_FAULT] = 1.0; }
    change += params.dt * advectionRate(i, j, velocity);
  }
  if (HAS_SPEED) { change -= clamp(params.dt * extendedTo(i, j), -LONGEST_MOVE, LONGEST_MOVE); }
  result[k] = first + params.share * (latest - first + change);
}
