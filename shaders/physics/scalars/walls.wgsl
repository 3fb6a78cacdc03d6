// A scalar's value on one wall face, and what passes through it.

fn run(index: i32, side: i32) {
  if (index >= cellsAlong(1 - (side >> 1u))) { return; }
  let wall = wallOf(index, side);
  let axis = wall.axis;
  let k = OWN + wall.cell;
  let ring = OWN + wall.ring;
  base[ring] = base[k];
  if (isPeriodic(axis)) {
    remainder[ring] = remainder[k] + 0.5 * gapIn(k, OWN + slotNear(wall.beside - i32(wall.inward) * stepAlong(axis)));
    return;
  }
  let place = vec2f(f32(side), f32(index) + 0.5);
  let inverse = inverseAlong(axis);
  let held = wallHeld(place.x, place.y) != 0.0;
  let toValue = select(0.0, gapTo(k, wallValue(place.x, place.y)), held);
  var state = stateAt(wall.cell);
  let value = state[INDEX];
  state[INDEX] += 0.5 * toValue;
  let inner = select(2.0 * inverse * diffusivityAlong(axis, wall.beside, state), 0.0, HAS_POTENTIAL);
  let transfer = wallTransfer(place.x, place.y);
  let offered = wallFlux(place.x, place.y) + transfer * gapTo(k, wallAmbient(place.x, place.y));
  let linkedUp = inner + transfer > 0.0;
  let rise = select(offered / (inner + transfer), toValue, held || !linkedUp);
  remainder[ring] = remainder[k] + rise;

  var flux = wall.inward * select(offered, inner * rise, held || linkedUp);
  if (HAS_TENSOR && held) {
    flux -= diffusivityAt(vec2f(wall.beside) + 0.5, state)[2] * gradientAlong(1 - axis, wall.beside);
  }
  let leaving = value + 0.5 * gapIn(OWN + wall.inner, k);
  if (HAS_VELOCITY && !CONFINED) {
    let speed = speedThrough(axis, wall.face);
    flux += speed * select(leaving, value + rise, wall.inward * speed > 0.0);
  }
  if (HAS_FLUX && !CONFINED) {
    let inwards = vec2f(value + rise, select(value + rise, leaving, held));
    let ordered = select(inwards.yx, inwards, wall.inward > 0.0);
    flux += fluxThrough(axis, wall.face, state, ordered.x, ordered.y);
  }
  let slot = 2 * OWN + axis * LENGTH + at(wall.face.x, wall.face.y);
  let passed = params.dt * inverse * flux;
  if (FLUXED) { fluxes[slot] = passed; }
  if (LINKED) {
    let speeds = select(upwindSpeeds(axis, wall.face, state), vec2f(0.0), CONFINED);
    link(slot, params.dt * inverse, select(0.5 * harmonicMean(inner, transfer), inner, held), speeds);
  }
  if (params.weight > 0.0) { ledger[INDEX * RIM_LENGTH + wall.entry] += params.weight * wall.inward * wall.radius * passed; }
}
