// Crossings at which the rule is ill-posed, and the rates that limit a step; pace.ts describes them.

fn sizeOf(value: f32) -> f32 {
  return select(abs(value), 0.0, notFinite(value));
}

fn ratesAt(point: FrontPoint) -> vec4f {
  let own = speedAt(point);
  let plain = ruleAt(point, 0.0);
  let outwards = point.normal / (vec2f(DX, DY) * point.stretch);
  let bending = select(BENDING, -BENDING, point.curvature < 0.0);
  var bent = point;
  bent.curvature += bending;
  var near = point;
  near.place += NEARBY * outwards;

  let rise = (ruleAt(bent, 0.0) - plain) * sign(bending);
  let illPosed = !notFinite(rise) && rise > ROUND_OFF * abs(plain);
  let sliding = sizeOf(ruleAt(point, TURN) - ruleAt(point, -TURN)) / (2.0 * TURN);
  let smoothing = DIFFUSION * sizeOf(speedAt(bent) - own) / BENDING;
  let settling = sizeOf(ruleAt(near, 0.0) - plain) / NEARBY;
  let travel = clamp(own * BATCH_SPAN / max(smoothing + settling, TINY), -AHEAD, AHEAD);
  var ahead = point;
  ahead.place = clamp(point.place + travel * outwards, vec2f(0.5), vec2f(f32(NX), f32(NY)) - 0.5);
  let moving = max(sizeOf(own), AHEAD_SHARE * sizeOf(ruleAt(ahead, 0.0)));
  return vec4f(f32(illPosed), moving, max(moving + sliding, smoothing + settling), 0.0);
}

fn sample(i: i32, j: i32) -> vec4f {
  var rates = vec4f(0.0);
  if (BANDED && abs(phi[at(i, j)]) == REACH) { return rates; }
  if (HAS_SPEED) {
    for (var axis = 0; axis < 2; axis++) {
      let fraction = crossingOf(i, j, 1 - axis, axis);
      if (fraction > 0.0) { rates = max(rates, ratesAt(pointOnEdge(i, j, axis, fraction))); }
    }
  }
  let velocity = velocityAt(i, j);
  let carried = sizeOf(velocity.x) + sizeOf(velocity.y);
  return rates + vec4f(0.0, carried, carried, 0.0);
}
