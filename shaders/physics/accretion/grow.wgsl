// One implicit step of a column; grow.ts gives the equations.

// `most` is the mass that could freeze, and `wet` the exchange of a film's surface.
struct Column { index: i32, solid: f32, film: f32, arrival: f32, most: f32, wall: f32, wet: vec2f }
struct Balance { spare: f32, size: f32, slope: f32 }

fn solidAfter(c: Column, frozen: f32) -> Layer {
  return Layer(0, c.solid, 0.0, frozen, params.dt, 0.0, c.solid + frozen, c.wall);
}

fn filmAfter(c: Column, frozen: f32) -> Layer {
  let heats = FILM_CAPACITY * vec3f(c.film, c.arrival, -frozen);
  let depth = (c.most - frozen) * FILM_VOLUME;
  return Layer(FILM_NODES, heats.x, heats.y, heats.z, params.dt * FILM_CONDUCTIVITY, c.solid + frozen + depth, -depth, 0.0);
}

fn balanceOf(c: Column, frozen: f32) -> Balance {
  let below = dot(eliminate(c.index, solidAfter(c, frozen), true, vec2f(0.0)), vec2f(1.0, c.wall));
  let above = eliminate(c.index, filmAfter(c, frozen), false, c.wet).x;
  let size = abs(LATENT * frozen) + abs(below) + abs(above);
  return Balance(LATENT * frozen + below + above, size, LATENT + abs(below) / max(c.solid + frozen, THINNEST));
}

// Leaves the eliminations of its result in `rows`.
fn frozenMass(c: Column, guess: f32) -> f32 {
  var low = -c.solid;
  var high = c.most;
  var bounded = false;
  var frozen = guess;
  var before = vec2f(guess, 0.0);
  for (var n = 0; n < MOST_TRIES; n++) {
    let balance = balanceOf(c, frozen);
    let spare = balance.spare;
    if ((n > 0 && abs(spare) <= TOLERANCE * balance.size) || (frozen == c.most && spare <= 0.0)) { return frozen; }
    if (spare > 0.0) {
      high = frozen;
      bounded = true;
    } else {
      low = frozen;
    }
    let secant = select((spare - before.y) / (frozen - before.x), 0.0, frozen == before.x);
    let next = frozen - spare / select(balance.slope, secant, secant > 0.0);
    before = vec2f(frozen, spare);
    frozen = select(0.5 * (low + high), next, next > -c.solid && next >= low && next <= high);
    if (next >= high && !bounded) { frozen = c.most; }
  }
  ledger[slot(FAULT, c.index)] = UNSETTLED;
  return c.most;
}

fn addMass(row: i32, column: i32, change: f32, remains: bool) {
  let high = masses[slot(row, column)];
  let low = rounded(masses[slot(row + 1, column)] + change);
  let sum = rounded(high + low);
  masses[slot(row, column)] = select(0.0, sum, remains);
  masses[slot(row + 1, column)] = select(0.0, low - rounded(sum - high), remains);
}

fn run(column: i32, unused: i32) {
  let s = f32(column) + 0.5;
  let solid = massOf(SOLID, column);
  let film = max(massOf(FILM, column), 0.0);
  let exposure = params.dt * sqrt(areaSquared(solid + film * FILM_VOLUME));
  let arrival = exposure * spray(s);
  let dry = exposure * vec2f(dryFlux(s) + dryTransfer(s) * ambient(s), dryTransfer(s));
  let wet = exposure * vec2f(wetFlux(s) + wetTransfer(s) * ambient(s), wetTransfer(s));
  let c = Column(column, solid, film, arrival, rounded(film + arrival), wall(s), wet);

  // If all freezes, the surface also takes the heat of the last of the film.
  var warmth = 0.0;
  for (var k = 1; k <= CELLS; k++) { warmth += nodes[slot(FILM_NODES + k, column)]; }
  let released = LATENT * c.most + film * FILM_CAPACITY * warmth / f32(CELLS);
  let bare = eliminate(column, solidAfter(c, c.most), true, vec2f(0.0));
  let loss = dry.y + film;
  let rise = (bare.x + released + dry.x - loss * c.wall) / (bare.y + loss);
  var frozen = c.most;
  if (film > 0.0 || c.wall + rise > 0.0) {
    let guess = min(max(masses[slot(FREEZING_RATE, column)] * params.dt, -0.5 * solid), c.most);
    frozen = frozenMass(c, select(c.most, guess, film > 0.0));
  }

  let isWet = frozen < c.most;
  let throughWall = finish(column, solidAfter(c, frozen), select(min(rise, -c.wall), -c.wall, isWet)).y;
  // A surface that would be too warm dry, and yet freezes all when wet, stays at the melting point.
  var surface = min(c.wall + rise, 0.0);
  var exchange = select(-released - bare.x - bare.y * c.wall, dry.x - dry.y * surface, surface < 0.0);
  if (isWet) {
    surface = finish(column, filmAfter(c, frozen), 0.0).x;
    exchange = wet.x - wet.y * surface;
  }
  let brought = arrival * (LATENT + select(1.0, FILM_CAPACITY, isWet) * surface);

  addMass(SOLID, column, frozen, true);
  addMass(FILM, column, arrival - frozen, isWet);
  masses[slot(FREEZING_RATE, column)] = frozen / params.dt;
  ledger[slot(ARRIVED, column)] += arrival;
  ledger[slot(GAINED, column)] += throughWall + exchange + brought;
  ledger[slot(EXCHANGED, column)] += abs(throughWall) + abs(exchange);
  if (min(dry.y, wet.y) < 0.0) { ledger[slot(FAULT, column)] = NEGATIVE_TRANSFER; }
  if (arrival < 0.0) { ledger[slot(FAULT, column)] = NEGATIVE_SPRAY; }
  if (c.wall >= 0.0) { ledger[slot(FAULT, column)] = WARM_WALL; }
}
