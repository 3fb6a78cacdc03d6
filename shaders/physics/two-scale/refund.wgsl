// Adds each crystal's refund to w, in the cells beside its front.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let weight = 1.0 - abs(phi[k]);
  if (weight > 0.0) { temperature[k] += weight * crystals[REFUND * COUNT + i / PITCH]; }
}
