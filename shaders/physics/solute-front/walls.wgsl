// Puts each phase's flux through a wall into its ring, and adds what enters to the ledger.

fn run(index: i32, side: i32) {
  if (!isOpen(side, index)) { return; }
  let k = cellInside(side < 2, side % 2 == 1, index, 0);
  let level = cuts[LEVEL + k];
  let wet = select(f32(level > 0.0), cuts[APERTURES + side * PLANE + k], abs(level) < NEAR);
  let fluxes = vec2f(phaseAtWall(side, index, 0).x, phaseAtWall(side, index, 1).x);
  let ring = cellInside(side < 2, side % 2 == 1, index, -1);
  values[valuesOf(OWN, 0) + ring] = fluxes.x;
  values[valuesOf(OWN, 1) + ring] = fluxes.y;
  ledger[faceSlot(side < 2, side % 2 == 1, index)] += params.weight * dot(fluxes, vec2f(wet, 1.0 - wet));
}
