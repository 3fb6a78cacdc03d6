// Walls that hold a value or exchange with their surroundings; walls.ts gives the law.

// `terms` are the ambient value, the flux, and the coefficients of transfer and radiation.
fn exchangeWith(terms: vec4f, u: f32, inner: f32) -> vec3f {
  var wall = vec3f(0.0, 0.0, u);
  for (var iteration = 0; iteration < EXCHANGE_TURNS; iteration++) {
    var secant = terms.z;
    var outer = terms.z;
    if (EXCHANGE_TURNS > 1) {
      let ambient = terms.x + ABSOLUTE_ZERO_BELOW;
      let surface = max(wall.z + ABSOLUTE_ZERO_BELOW, 0.0);
      secant += terms.w * (ambient + surface) * (ambient * ambient + surface * surface);
      outer += 4.0 * terms.w * surface * surface * surface;
    }
    let offered = terms.y + secant * (terms.x - wall.z);
    let taken = inner * (wall.z - u);
    let sum = inner + outer;
    let share = select(1.0 / sum, 0.0, sum == 0.0);
    let flux = select((inner * offered + outer * taken) * share, offered, sum == 0.0);
    wall = vec3f(flux, inner * outer * share, wall.z + (offered - taken) * share);
  }
  return wall;
}

fn sideInflow(held: f32, given: f32, terms: vec4f, u: f32, inner: f32) -> vec3f {
  if (held != 0.0) { return vec3f(inner * (given - u), inner, given); }
  return exchangeWith(terms, u, inner);
}

fn wallInflow(alongX: bool, high: bool, index: i32, u: f32, inner: f32) -> vec3f {
  let s = f32(index) + 0.5;
  if (alongX) {
    if (high) { return sideInflow(heldRight(s), valueRight(s), vec4f(ambientRight(s), fluxRight(s), transferRight(s), radiationRight(s)), u, inner); }
    return sideInflow(heldLeft(s), valueLeft(s), vec4f(ambientLeft(s), fluxLeft(s), transferLeft(s), radiationLeft(s)), u, inner);
  }
  if (high) { return sideInflow(heldTop(s), valueTop(s), vec4f(ambientTop(s), fluxTop(s), transferTop(s), radiationTop(s)), u, inner); }
  return sideInflow(heldBottom(s), valueBottom(s), vec4f(ambientBottom(s), fluxBottom(s), transferBottom(s), radiationBottom(s)), u, inner);
}
