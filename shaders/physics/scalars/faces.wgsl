// What passes through the west and south faces of a cell in a step.

fn crossFace(axis: i32, cell: vec2i) {
  let slots = slotsAcross(axis, cell);
  let before = vec2i(wrapped(cell.x - 1 + axis, NX, true), wrapped(cell.y - axis, NY, true));
  let inverse = inverseAlong(axis);
  var state: State;
  for (var n = 0; n < COMPONENTS; n++) { state[n] = 0.5 * (valueIn(n * LENGTH + slots.y) + valueIn(n * LENGTH + slots.z)); }
  var diffusivity = diffusivityAlong(axis, cell, state);
  if (HAS_LAYERS) { diffusivity = harmonicMean(diffusivity, diffusivityAlong(axis, before, state)); }
  var rise = gapIn(OWN + slots.y, OWN + slots.z);
  if (HAS_POTENTIAL) { rise = potentials[slots.z] - potentials[slots.y]; }
  var flux = -diffusivity * inverse * rise;
  if (HAS_TENSOR) {
    let gradient = 0.5 * (gradientAlong(1 - axis, cell) + gradientAlong(1 - axis, before));
    flux -= diffusivityAt(faceCentre(axis, cell), state)[2] * gradient;
  }
  if (HAS_VELOCITY || HAS_FLUX) {
    let values = vec4f(valueIn(OWN + slots.x), valueIn(OWN + slots.y), valueIn(OWN + slots.z), valueIn(OWN + slots.w));
    if (HAS_VELOCITY) {
      let speed = speedThrough(axis, cell);
      flux += speed * faceValue(values, axis, cell, speed > 0.0);
    }
    if (HAS_FLUX) {
      flux += fluxThrough(axis, cell, state, faceValue(values, axis, cell, true), faceValue(values, axis, cell, false));
    }
  }
  let slot = 2 * OWN + axis * LENGTH + slots.z;
  fluxes[slot] = params.dt * inverse * flux;
  if (LINKED) { link(slot, params.dt * inverse, select(inverse * diffusivity, 0.0, HAS_POTENTIAL), upwindSpeeds(axis, cell, state)); }
}

fn run(i: i32, j: i32) {
  if (isInnerFace(0, vec2i(i, j))) { crossFace(0, vec2i(i, j)); }
  if (isInnerFace(1, vec2i(i, j))) { crossFace(1, vec2i(i, j)); }
}
