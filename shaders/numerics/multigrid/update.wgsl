// One step of conjugate gradients.

fn run(i: i32, j: i32) {
  let k = slot(givenLevel(), vec2i(i, j));
  let links = linksOf(givenLevel(), k);
  var p = correction[k];
  var image = dot(links, correctionDrops(vec2i(i, j)));
  if (params.iteration > 0.0) {
    p += scalars[KEEP] * direction[k];
    image += scalars[KEEP] * applied[k];
  }
  direction[k] = p;
  applied[k] = image;
  solution[k] += scalars[STRIDE_LENGTH] * p;
  scaled[k] -= scalars[STRIDE_LENGTH] * image / total(links);
}
