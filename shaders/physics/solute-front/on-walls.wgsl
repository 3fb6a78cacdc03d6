// A species' value or flux on the open walls, in the ring. Near the front a composition stays that of the cell.

fn run(index: i32, side: i32) {
  if (!isOpen(side, index)) { return; }
  let level = cuts[LEVEL + cellInside(side < 2, side % 2 == 1, index, 0)];
  let wall = phaseAtWall(side, index, i32(level < 0.0));
  let ring = cellInside(side < 2, side % 2 == 1, index, -1);
  if (params.shown != 0) {
    observed[ring] = select(wall.z, wall.x, params.shown == 2);
  } else if (level >= NEAR || (level <= -NEAR && PARTITIONS[OWN] > 0.0)) {
    observed[ring] = select(1.0, PARTITIONS[OWN], level < 0.0) * wall.z;
  }
}
