// Moves what the sweeps left in the rings to the ledger.

fn run(n: i32, unused: i32) {
  let face = wallFaceNumber(n);
  if (!select(ACTIVE_Y, ACTIVE_X, face.alongX)) { return; }
  if (isOpenSide(face.alongX, face.high)) { ledger[n] += trial[face.ring]; }
  let failed = select(known[face.ring], cross[face.ring], TWO_SWEEPS && !face.alongX);
  if (face.high && failed > 0.0) { ledger[2 * (NX + NY)] = 1.0; }
}
