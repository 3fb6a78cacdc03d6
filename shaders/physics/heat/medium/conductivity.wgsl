// The conductivity of cells and of the stretches between them, from the fields `temperature` and `fraction`.

// Each phase is taken at its own temperature, and only where it is present.
fn mixedConductivity(k: i32, temperatures: vec2f, f: f32) -> f32 {
  let shares = vec2f(1.0 - f, f);
  let parts = select(vec2f(0.0), shares * phaseConductivities(materialAt(k), temperatures, k), shares > vec2f(0.0));
  return parts.x + parts.y;
}

// A law may fail on the way to a solution; a review finds where it fails in the end.
fn usable(conductivity: f32, k: i32) -> f32 {
  let least = LEAST_CONDUCTIVITY * plainConductivity(materialAt(k));
  return select(max(conductivity, least), least, notFinite(conductivity));
}

fn cellConductivity(k: i32) -> f32 {
  return usable(mixedConductivity(k, vec2f(temperature[k]), fraction[k]), k);
}

// The mean over temperature, from that of cell k to another. It gives the flux of Kirchhoff's potential.
fn meanConductivity(k: i32, other: f32, f: f32) -> f32 {
  let m = materialAt(k);
  let ends = vec2f(min(temperature[k], other), max(temperature[k], other));
  let solidus = curveSolidus(m);
  let range = curveRange(m);
  let melts = curveMelts(m) > 0.0;
  let solid = select(ends, min(ends, vec2f(solidus + range)), melts);
  let liquid = select(ends, max(ends, vec2f(solidus)), melts);
  return usable(mixedConductivity(k, 0.5 * vec2f(solid.x + solid.y, liquid.x + liquid.y), liquidShare(ends - solidus, range, f)), k);
}

// Whether the conductivity of a cell follows from its temperature alone.
fn isPure(k: i32) -> bool {
  return !BY_CELL || materialAt(k) > 0.0;
}
