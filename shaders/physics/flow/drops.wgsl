// How far psi falls from an unknown corner to each neighbour.
fn streamDrops(column: i32, row: i32) -> vec4f {
  if (THROUGH) {
    let k = slot(FINEST, vec2i(column, row));
    return psi[k] - vec4f(psi[k - 1], psi[k + 1], psi[k - STRIDE], psi[k + STRIDE]);
  }
  let near = neighboursOf(FINEST, vec2i(column, row));
  let values = vec4f(psi[near.slots.x], psi[near.slots.y], psi[near.slots.z], psi[near.slots.w]);
  return psi[slot(FINEST, vec2i(column, row))] - select(vec4f(0.0), values, near.exist);
}
