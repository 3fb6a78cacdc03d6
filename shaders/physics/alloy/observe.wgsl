// The composition of the mixture, the liquid or the solid. With WALLS the ring comes in holding the liquid's on the walls.

// Each composition, when the liquid's is raised to `wall` unless that is absent.
fn compositions(k: i32, onWall: bool, wall: f32) -> vec3f {
  let tie = tieIn(SOLUTE, k, mixture[k]);
  let rise = select(0.0, wall - tie.liquid, onWall);
  let pool = mush[k];
  let fraction = meltFraction(k);
  let whole = mixture[k] + tie.capacity * rise;
  let liquid = tie.liquid + rise;
  let eutectic = select(0.0, pool - fraction, fraction < ALL_LIQUID * pool);
  let amount = heldIn(SOLUTE, k) + shareIn(k) * (tie.solid + tie.ratio * rise) + eutectic * liquid;
  let frozen = 1.0 - pool + eutectic;
  let solid = select(tie.solid, amount / frozen, frozen > THINNEST_SOLID);
  let phases = select(vec2f(whole), vec2f(liquid, solid), fraction > 0.0 && fraction < 1.0);
  return select(vec3f(whole, phases), vec3f(0.0), mush[MUSH_OPEN + k] < 0.0);
}

fn run(column: i32, row: i32) {
  let place = vec2i(column, row) - 1;
  let inner = clamp(place, vec2i(0), vec2i(NX, NY) - 1);
  let near = at(inner.x, inner.y);
  // These differ only on a periodic side, which lies midway between them.
  let far = nearestCell(place.x, place.y);
  let slot = at(place.x, place.y);
  var values = compositions(near, WALLS && slot != near && far == near, observed[slot]);
  if (PERIODIC_X || PERIODIC_Y) { values = select(0.5 * (values + compositions(far, false, 0.0)), values, far == near); }
  observed[slot] = values[params.phase];
}
