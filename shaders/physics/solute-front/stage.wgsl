// One stage of diffusion in the cells near the front, with the front's balance; stage.ts gives the method.

fn wanted(i: i32, j: i32) -> bool {
  return abs(cuts[LEVEL + at(i, j)]) < NEAR;
}

// Of the frozen temperature, over one cell in a direction.
fn riseAlong(foot: vec2f, direction: vec2f) -> f32 {
  let ahead = foot + 0.5 * direction;
  let behind = foot - 0.5 * direction;
  return frozenTemperature(ahead.x, ahead.y) - frozenTemperature(behind.x, behind.y);
}

// What drives the front apart from the species, and how that falls with its speed.
fn lawAt(i: i32, j: i32, n: vec2f, stretch: f32, level: f32, lastSpeed: f32) -> vec2f {
  let k = at(i, j);
  let foot = vec2f(f32(i) + params.shiftX, f32(j) + params.shiftY) + 0.5 - level * n;
  let rises = vec2f(riseAlong(foot, n), riseAlong(foot, vec2f(-n.y, n.x)));
  let slant = rises.y / max(length(rises), LEAST_RISE);
  let change = earlierTemperature(foot.x, foot.y, 0.0) - earlierTemperature(foot.x, foot.y, params.dt);
  let given = frozenTemperature(foot.x, foot.y) - slant * slant * change;
  let warming = params.dt * stretch * rises.x;
  let stiffness = params.dt * cuts[STIFFNESS + k];
  return vec2f(
    (stiffness - min(warming, 0.0)) * lastSpeed - cuts[UNDERCOOLING + k] - given,
    stiffness + max(warming, 0.0) + cuts[KINETICS + k],
  );
}

// Through faces with these open areas, over the cell's volume. The ring holds what a wall lets in.
fn inflowOf(i: i32, j: i32, n: i32, phase: i32, own: f32, faces: vec4f) -> f32 {
  let diffusivity = DIFFUSIVITIES[2 * n + phase];
  if (diffusivity == 0.0) { return 0.0; }
  let slots = valuesOf(n, phase) + across(i, j);
  let beyond = vec4f(values[slots.x], values[slots.y], values[slots.z], values[slots.w]);
  return dot(faces, select(diffusivity * (beyond - own) / vec4f(DX, DX, DY, DY), beyond, wallsAround(i, j)));
}

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let level = cuts[LEVEL + k];
  let area = cuts[AREA + k];
  let parts = abs(vec2f(0.0, 1.0) - cuts[SHARE + k]);
  let lastSpeed = cuts[SPEED + k];
  let curvature = cuts[CURVATURE + k];
  let normal = directionOf(heading[k]);
  let stretch = stretchAlong(normal);
  let depth = PROBE / stretch;
  let leans = depth - vec2f(depthOf(level / stretch, curvature, 0), depthOf(level / stretch, curvature, 1));

  var held: array<vec2f, SPECIES>;
  var probes: array<vec2f, SPECIES>;
  for (var n = 0; n < SPECIES; n++) {
    held[n] = vec2f(values[valuesOf(n, 0) + k], values[valuesOf(n, 1) + k]);
    probes[n] = held[n] + leans * vec2f(books[booksOf(n) + SLOPES + k], books[booksOf(n) + SLOPES + PLANE + k]);
  }
  let law = lawAt(i, j, normal, stretch, level, lastSpeed);
  var speed = 0.0;
  if (area > 0.0) { speed = speedOf(probes, depth, law.x, law.y, min(params.longestMove / (params.dt * stretch), MOST_PECLET * stretch)); }
  cuts[TRAVEL + k] += params.weight * speed;

  var apertures: vec4f;
  for (var face = 0; face < 4; face++) { apertures[face] = cuts[APERTURES + face * PLANE + k]; }
  let whole = vec4f(vec2f(radius(f32(i)), radius(f32(i + 1))) / (radius(f32(i) + 0.5) * DX), vec2f(1.0 / DY));
  let meltFaces = whole * apertures;
  let solidFaces = whole * (1.0 - apertures);
  let rates = 2.0 * vec4f(vec2f(DX * RATES[0]), vec2f(DY * RATES[1]));
  let links = area / depth + vec2f(dot(meltFaces, rates), dot(solidFaces, rates));
  let capacities = max(max(parts, links / FASTEST), vec2f(max(area * depth, LEAST_CAPACITY)));

  for (var n = 0; n < SPECIES; n++) {
    let own = booksOf(n) + k;
    let exchange = exchangeOf(n, probes[n], depth, speed);
    let contact = probes[n].x + exchange.rise;
    let laid = PARTITIONS[n] * contact;
    let response = stretch * (DIFFUSIVITIES[2 * n] * stretch + abs(lastSpeed));
    let repaid = books[own + OWED] * response / (2.0 * params.dt * response + 0.5);
    let gifts = area * vec2f(
      exchange.conductances.x * exchange.rise - speed * (probes[n].x - held[n].x),
      exchange.conductances.y * (laid - probes[n].y) + speed * (laid - held[n].y),
    );
    let inflows = vec2f(inflowOf(i, j, n, 0, held[n].x, meltFaces), inflowOf(i, j, n, 1, held[n].y, solidFaces));
    var source = 0.0;
    if (SUPPLIED) { source = supply[n * PLANE + k]; }
    let rate = inflows + gifts + vec2f(repaid, 0.0) + source * parts * vec2f(1.0, f32(DIFFUSIVITIES[2 * n + 1] > 0.0));
    let slots = k + vec2i(valuesOf(n, 0), valuesOf(n, 1));
    let change = params.carry * vec2f(changes[slots.x], changes[slots.y]) + params.gain * rate / capacities;
    let renewed = dithered(held[n].xyxy, change.xyxy).xy;
    for (var phase = 0; phase < 2; phase++) {
      changes[slots[phase]] = change[phase];
      next[slots[phase]] = renewed[phase];
    }
    books[own + CONTACT] = contact;
    books[own + DEBT] += params.weight * (inflows.x + inflows.y + source) - dot(parts, change);
  }
}
