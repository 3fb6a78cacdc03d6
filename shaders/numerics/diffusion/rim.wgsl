// Puts what enters through each wall face into the ring of the potential, and books it.

fn run(n: i32, unused: i32) {
  let face = wallFaceNumber(n);
  if (!isOpenSide(face.alongX, face.high)) { return; }
  let flux = inflowThrough(face, potential[at(face.cell.x, face.cell.y)]).x;
  potential[face.ring] = flux;
  ledger[n] += params.dt * flux;
}
