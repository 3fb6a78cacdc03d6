// The temperature, the liquid fraction or the heat flux: in the cells, and on the walls in the ring.

// The share of a cell that is solid in a film, or less than 0 for a liquid film.
fn filmIn(i: i32, j: i32) -> f32 {
  if (!NUCLEATES) { return 0.0; }
  let side = select(1.0, -1.0, phi[at(i, j)] < 0.0);
  let films = vec4f(film[ledgerSlot(true, false, j)], film[ledgerSlot(true, true, j)], film[ledgerSlot(false, false, i)], film[ledgerSlot(false, true, i)]);
  return side * dot(max(side * films, vec4f(0.0)), vec4f(vec4(i == 0, i == NX - 1, j == 0, j == NY - 1)));
}

fn fractionIn(i: i32, j: i32) -> f32 {
  return saturate(liquidShare(i, j) - filmIn(i, j));
}

fn run(column: i32, row: i32) {
  let i = column - 1;
  let j = row - 1;
  let inner = vec2i(clamp(i, 0, NX - 1), clamp(j, 0, NY - 1));
  // These differ only on a periodic side, which lies midway between them.
  let far = vec2i(folded(i, NX, PERIODIC_X), folded(j, NY, PERIODIC_Y));
  if (params.quantity == 1.0) {
    var fraction = fractionIn(inner.x, inner.y);
    if (PERIODIC_X || PERIODIC_Y) { fraction = 0.5 * (fraction + fractionIn(far.x, far.y)); }
    observed[at(i, j)] = fraction;
    return;
  }
  let k = at(inner.x, inner.y);
  let u = 0.5 * (temperature[k] + temperature[at(far.x, far.y)]);
  var wall = Wall(0.0, 0.0, u);
  let beyondX = inner.x != i;
  if (beyondX != (inner.y != j)) { wall = wallBeside(beyondX, select(j, i, beyondX) > 0, select(i, j, beyondX), k, u); }
  observed[at(i, j)] = select(wall.flux, wall.temperature, params.quantity == 0.0);
}
