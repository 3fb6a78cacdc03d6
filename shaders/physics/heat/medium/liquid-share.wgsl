// The mean liquid fraction between two temperatures above the solidus, or `f` if they are the same.
fn liquidShare(ends: vec2f, range: f32, f: f32) -> f32 {
  let mush = clamp(ends, vec2f(0.0), vec2f(range));
  let melted = max(ends.y, range) - max(ends.x, range) + (mush.y - mush.x) * 0.5 * (mush.x + mush.y) / max(range, 1e-30);
  return select(f, saturate(melted / (ends.y - ends.x)), ends.y > ends.x);
}
