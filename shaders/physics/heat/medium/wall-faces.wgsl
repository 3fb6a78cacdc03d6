// The conductivity of the half cell at each wall.

fn run(n: i32, unused: i32) {
  let face = wallFaceNumber(n);
  if (select(PERIODIC_Y, PERIODIC_X, face.alongX)) { return; }
  let k = at(face.cell.x, face.cell.y);
  let slot = select(k, face.ring, face.high);
  var conductivity = cellConductivity(k);
  if (isPure(k) && isOpenSide(face.alongX, face.high)) {
    for (var iteration = 0; iteration < WALL_ITERATIONS; iteration++) {
      let wall = wallInflow(face.alongX, face.high, face.index, temperature[k], 2.0 * conductivity / select(DY, DX, face.alongX));
      conductivity = meanConductivity(k, wall.z, fraction[k]);
    }
  }
  if (HAS_REGIONS) { conductivity *= cuts[select(5, 2, face.alongX) * PLANE_LENGTH + slot]; }
  medium[select(ACROSS_Y_PLANE, ACROSS_X_PLANE, face.alongX) + slot] = conductivity;
}
