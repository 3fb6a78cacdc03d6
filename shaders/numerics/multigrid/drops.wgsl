// How far the correction falls from a node of the finest level to each neighbour.
fn correctionDrops(node: vec2i) -> vec4f {
  let near = neighboursOf(givenLevel(), node);
  let values = vec4f(correction[near.slots.x], correction[near.slots.y], correction[near.slots.z], correction[near.slots.w]);
  return correction[slot(givenLevel(), node)] - select(vec4f(0.0), values, near.exist);
}
