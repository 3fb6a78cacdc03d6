// Adds what comes through the walls and the periodic seams to the cells beside them, and to the ledger.

fn potentialIn(k: i32) -> f32 {
  return potentialOf(stateOf(vec2f(enthalpy[k], remainder[k]), 0.0));
}

// The bottom row, the top row, and then what is left of the first and the last column.
fn rimCell(n: i32) -> vec2i {
  const IN_ROWS = min(NY, 2) * NX;
  const IN_COLUMN = max(NY - 2, 1);
  if (n < IN_ROWS) { return vec2i(n % NX, n / NX * (NY - 1)); }
  return vec2i((n - IN_ROWS) / IN_COLUMN * (NX - 1), 1 + (n - IN_ROWS) % IN_COLUMN);
}

// Per area, through the low and the high side in one direction.
fn entering(alongX: bool, i: i32, j: i32, u: f32) -> vec2f {
  let last = select(NY, NX, alongX) - 1;
  let beside = vec2i(select(j, i, alongX)) == vec2i(0, last);
  var flows: vec2f;
  if (select(PERIODIC_Y, PERIODIC_X, alongX)) {
    let opposite = select(at(i, last - j), at(last - i, j), alongX);
    flows = vec2f(potentialIn(opposite) - u) / select(DY, DX, alongX);
  } else {
    let index = select(i, j, alongX);
    flows = vec2f(wallAt(alongX, false, index, u).flux, wallAt(alongX, true, index, u).flux);
  }
  return select(vec2f(0.0), flows, beside);
}

fn run(n: i32, unused: i32) {
  let i = rimCell(n).x;
  let j = rimCell(n).y;
  let k = at(i, j);
  let u = potentialIn(k);
  let alongX = params.dt * entering(true, i, j, u);
  let alongY = params.dt * entering(false, i, j, u);
  let column = f32(i);
  next[k] += (radius(column) * alongX.x + radius(column + 1.0) * alongX.y) / (radius(column + 0.5) * DX)
    + (alongY.x + alongY.y) / DY;

  if (LEFT_LAW != INSULATED && i == 0) { ledger[ledgerSlot(true, false, j)] += alongX.x; }
  if (RIGHT_LAW != INSULATED && i == NX - 1) { ledger[ledgerSlot(true, true, j)] += alongX.y; }
  if (BOTTOM_LAW != INSULATED && j == 0) { ledger[ledgerSlot(false, false, i)] += alongY.x; }
  if (TOP_LAW != INSULATED && j == NY - 1) { ledger[ledgerSlot(false, true, i)] += alongY.y; }
}
