// The apertures, the front's area and its undercooling in each cell near it; geometry.ts gives the method.

// The melt's share of the line between two levels, in each quarter of the cell.
fn wetShare(a: vec4f, b: vec4f) -> vec4f {
  let solid = a < vec4f(0.0);
  return select(max(a, b) / max(abs(a - b), vec4f(1e-30)), vec4f(!solid), solid == (b < vec4f(0.0)));
}

fn wanted(i: i32, j: i32) -> bool {
  return isUnsettled(phi[at(i, j)], cuts[LEVEL + at(i, j)]);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let centre = vec4f(phi[k]);
  if (abs(centre.x) >= NEAR) {
    cuts[AREA + k] = 0.0;
    return;
  }
  // The quarters are south-west, south-east, north-west and north-east.
  let sides = vec4f(levelAt(i - 1, j), levelAt(i + 1, j), levelAt(i, j - 1), levelAt(i, j + 1));
  let diagonal = vec4f(levelAt(i - 1, j - 1), levelAt(i + 1, j - 1), levelAt(i - 1, j + 1), levelAt(i + 1, j + 1));
  let besideX = 0.5 * (centre + sides.xyxy);
  let besideY = 0.5 * (centre + sides.zzww);
  // Summed by diagonals, so that the four cells around a corner round it alike.
  let corner = 0.25 * (roundedEach(centre + diagonal) + roundedEach(sides.xyxy + sides.zzww));
  let faceX = wetShare(besideX, corner);
  let faceY = wetShare(besideY, corner);
  let alongX = (faceX - wetShare(centre, besideY)) / DX;
  let alongY = (faceY - wetShare(centre, besideX)) / DY;
  cuts[AREA + k] = dot(sqrt(alongX * alongX + alongY * alongY), vec4f(0.5));

  // A cell in the bulk takes all its faces as open.
  let inBulk = (abs(sides) >= vec4f(NEAR)) & !wallsAround(i, j);
  let apertures = select(0.5 * vec4f(faceX.xy + faceX.zw, faceY.xz + faceY.yw), vec4f(sides > vec4f(0.0)), inBulk);
  for (var face = 0; face < 4; face++) { cuts[APERTURES + face * PLANE + k] = apertures[face]; }

  let shape = shapeAt(i, j);
  let law = undercoolingOf(shape, labels[select(0, k, LABELLED)], vec2i(i + params.shiftX, j + params.shiftY));
  cuts[CURVATURE + k] = totalCurvature(shape);
  cuts[UNDERCOOLING + k] = law.x;
  cuts[KINETICS + k] = law.y;
}
