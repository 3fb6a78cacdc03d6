// Mass and energy through the west and south faces of a cell.

fn run(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (select(i == NX, j == NY, axis == 0)) { continue; }
    let face = faceOf(axis, i, j);
    let passage = passageAt(face, params.lag);
    fluxes[face.slot] = passage.volume * passage.density;
    fluxes[2 * PLANE + face.slot] = passage.volume * energyAt(passage.density, passage.warmth) + passage.heat;
  }
}
