// The state inside each cell, from the field `mush`; mush.ts gives its parts.

fn shareIn(k: i32) -> f32 {
  if (LEVER_RULE) { return 1.0 - mush[k]; }
  if (KINETIC_RULE) { return 0.0; }
  return mush[MUSH_SHARE + k];
}

fn heldIn(n: i32, k: i32) -> f32 {
  if (LEVER_RULE) { return 0.0; }
  return mush[MUSH_HELD + n * MUSH_SLOTS + k];
}

fn tieIn(n: i32, k: i32, mixture: f32) -> Tie {
  return tieOf(n, mixture - heldIn(n, k), mush[k], shareIn(k));
}

// The share of a face that is liquid, from those of its cells. A front inside a cell leaves its faces wet or dry.
fn wetShare(a: f32, b: f32) -> f32 {
  return select(select(0.5 * (a + b), 1.0, max(a, b) >= 1.0), 0.0, min(a, b) <= 0.0);
}

// The liquid's share of a cell over a step in which its pool went from `before` to `pool`.
fn openness(before: f32, pool: f32, fraction: f32) -> f32 {
  return select(0.0, saturate(fraction + 0.5 * (before - pool)), fraction > 0.0 || pool <= LEAST_POOL);
}
