// Copies one grid cell of a halo from the cell that it repeats or mirrors.

fn run(n: i32, j: i32) {
  let crystal = n / (2 * HALO);
  let depth = n % (2 * HALO);
  let i = depth - HALO + select(SIDE, 0, depth < HALO);
  let k = at(columnOf(crystal, i), j);
  let image = at(columnOf(crystal, select(select(2 * SIDE - 1 - i, -1 - i, i < 0), wrapped(i, SIDE, true), PERIODIC_Y)), j);
  phi[k] = phi[image];
  temperature[k] = temperature[image];
  speed[k] = speed[image];
}
