// With z the cycle's correction: z.r, z.Az, and z.Ap for the last direction p.

fn sample(i: i32, j: i32) -> vec4f {
  let k = slot(givenLevel(), vec2i(i, j));
  let links = linksOf(givenLevel(), k);
  let drops = correctionDrops(vec2i(i, j));
  let z = correction[k];
  // Summed link by link, z.Az has no cancellation. A link between two nodes is met twice.
  let energy = dot(links * drops, drops * select(vec4f(1.0), vec4f(0.5), neighboursOf(givenLevel(), vec2i(i, j)).exist));
  return vec4f(z * scaled[k] * total(links), energy, select(z * applied[k], 0.0, params.iteration == 0.0), 0.0);
}
