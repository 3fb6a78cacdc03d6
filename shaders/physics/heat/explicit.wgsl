// One forward Euler step of the enthalpy, with the heat through each wall face added to the ledger.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let u = potential[k];
  let alongX = inflows(true, i, j, u);
  let alongY = inflows(false, i, j, u);
  let column = f32(i);
  let rate = (radius(column) * alongX.x + radius(column + 1.0) * alongX.y) / (radius(column + 0.5) * DX)
    + (alongY.x + alongY.y) / DY + supply(k);
  let stored = added(vec2f(enthalpy[2 * k], enthalpy[2 * k + 1]), params.dt * rate);
  enthalpy[2 * k] = stored.x;
  enthalpy[2 * k + 1] = stored.y;
  next[k] = potentialOf(stateOf(stored, 0.0));

  if (LEFT_LAW != INSULATED && i == 0) { ledger[ledgerSlot(true, false, j)] += params.dt * alongX.x; }
  if (RIGHT_LAW != INSULATED && i == NX - 1) { ledger[ledgerSlot(true, true, j)] += params.dt * alongX.y; }
  if (BOTTOM_LAW != INSULATED && j == 0) { ledger[ledgerSlot(false, false, i)] += params.dt * alongY.x; }
  if (TOP_LAW != INSULATED && j == NY - 1) { ledger[ledgerSlot(false, true, i)] += params.dt * alongY.y; }
}
