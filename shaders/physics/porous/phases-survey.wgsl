// The square of the pressure's norm, the volume left over, the size of the flow, and the Courant number of a second.

fn sample(i: i32, j: i32) -> vec4f {
  var spare = wellRate(f32(i), f32(j));
  var passing = abs(spare);
  var norm = 0.0;
  var borne = 0.0;
  var segregating = 0.0;
  for (var n = 0; n < 4; n++) {
    let face = faceAround(n, i, j);
    let total = flow[face.slot];
    let link = linkOf(face);
    let head = headOf(face);
    if (face.area > 0.0) { norm += 0.5 * (total * (total / link) + link * head * head); }
    spare += f32(1 - 2 * (n & 1)) * total;
    passing += abs(total);
    borne += link * abs(head);
    if (face.low != face.high) { segregating += conductanceOf(face, 1.0, 1.0) * (SINKING * abs(fallAcross(face)) + SOAKING); }
  }
  let rate = (0.5 * STEEPEST * passing + segregating) / (rock[POROSITY + at(i, j)] * volumeOf(i));
  return vec4f(norm, abs(spare), 0.5 * (passing + AT_REST * borne), rate);
}
