// Pulled material enters with the enthalpy of the wall's temperature. Advection has let in that of the first cell.

fn run(index: i32, unused: i32) {
  let face = wallFaceAt(INLET_ALONG_X, INLET_HIGH, index);
  let k = at(face.cell.x, face.cell.y);
  let wall = inflowThrough(face, thermalOf(k, enthalpy[k], remainder[k]).x).z;
  let gain = INLET_RATE * pulledShare(materialAt(k)) * storageAt(k) * changeToReach(k, wall, 0.0);
  rate[k] += gain;
  ledger[index] += params.dt * gain * radius(f32(face.cell.x) + 0.5) * DX * DY;
}
