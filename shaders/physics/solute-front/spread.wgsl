// Gathers the debts onto the front, and finds the slopes beside it; settle.ts gives the method.

fn wanted(i: i32, j: i32) -> bool {
  return abs(cuts[LEVEL + at(i, j)]) <= NEAR;
}

// What the difference to each neighbour adds to a phase's slope.
fn slopeWeights(levels: vec4f, level: f32, curvature: f32, open: vec4<bool>, phase: i32) -> vec4f {
  var rises: vec4f;
  for (var face = 0; face < 4; face++) { rises[face] = depthOf(levels[face], curvature, phase) - depthOf(level, curvature, phase); }
  let weights = select(vec4f(0.0), max(rises, vec4f(0.0)) / vec4f(DX * DX, DX * DX, DY * DY, DY * DY), open);
  return weights / max(dot(weights, rises), LEAST_SPREAD);
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let area = cuts[AREA + k];
  let curvature = cuts[CURVATURE + k];
  let stretch = stretchAlong(directionOf(heading[k]));
  let outrun = cuts[SPEED + k] * PROBE / stretch;
  cuts[OLD_AREA + k] = area;
  cuts[TRAVEL + k] = 0.0;

  let others = select(across(i, j), vec4i(k), wallsAround(i, j));
  let levels = vec4f(phi[others.x], phi[others.y], phi[others.z], phi[others.w]) / stretch;
  var apertures: vec4f;
  for (var face = 0; face < 4; face++) { apertures[face] = cuts[APERTURES + face * PLANE + k]; }
  let weights = array(
    slopeWeights(levels, phi[k] / stretch, curvature, apertures != vec4f(0.0), 0),
    slopeWeights(levels, phi[k] / stretch, curvature, apertures != vec4f(1.0), 1),
  );

  for (var n = 0; n < SPECIES; n++) {
    let own = booksOf(n);
    // The ring offers nothing.
    var offered = 0.0;
    for (var dj = -1; dj <= 1; dj++) {
      for (var di = -1; di <= 1; di++) { offered += tentOf(di, dj) * books[own + OFFERED + around(i + di, j + dj)]; }
    }
    books[own + DEBT + k] = area * offered;
    books[own + OWED + k] = area * offered;

    var slopes = vec2f(0.0);
    for (var phase = 0; phase < 2; phase++) {
      let diffusivity = DIFFUSIVITIES[2 * n + phase];
      if (diffusivity > 0.0 && area > 0.0) {
        let start = valuesOf(n, phase);
        let beside = vec4f(values[start + others.x], values[start + others.y], values[start + others.z], values[start + others.w]);
        let peclet = min(abs(outrun) / diffusivity, 1e15);
        slopes[phase] = dot(weights[phase], beside - values[start + k]) / (1.0 + peclet * peclet);
      }
      books[own + SLOPES + phase * PLANE + k] = slopes[phase];
    }
    if (n == 0) {
      let gradient = (DIFFUSIVITIES[0] * slopes.x - DIFFUSIVITIES[1] * slopes.y) / (DIFFUSIVITIES[0] + PARTITIONS[0] * DIFFUSIVITIES[1]);
      cuts[STIFFNESS + k] = CAPILLARITY + select(0.0, 0.5 * max(gradient, 0.0), HEATED);
    }
  }
}
