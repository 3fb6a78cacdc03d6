// The potential that a scalar diffuses down, with its part from the gradient energy.

fn run(i: i32, j: i32) {
  let k = OWN + at(i, j);
  let west = radius(f32(i)) * gapIn(k, OWN + nearestCell(i - 1, j));
  let east = radius(f32(i + 1)) * gapIn(k, OWN + nearestCell(i + 1, j));
  let upright = gapIn(k, OWN + nearestCell(i, j - 1)) + gapIn(k, OWN + nearestCell(i, j + 1));
  let bulk = potentialAt(vec2f(f32(i), f32(j)) + 0.5, stateAt(at(i, j)))[0];
  potentials[at(i, j)] = bulk - ENERGY_X * (west + east) / radius(f32(i) + 0.5) - ENERGY_Y * upright;
}
