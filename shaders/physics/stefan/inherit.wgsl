// A cell far out in the band takes the speed of the cell at its foot.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let level = phi[k];
  if (abs(level) < OUTSKIRTS || abs(level) >= REACH) { return; }
  let offset = vec2i(floor(0.5 - level * directionOf(heading[k])));
  let foot = imaged(i + offset.x, j + offset.y);
  if (abs(phi[foot]) < OUTSKIRTS) { speed[k] = speed[foot]; }
}
