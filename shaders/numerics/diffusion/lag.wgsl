// Diffusion along y at the start of a step.

fn run(i: i32, j: i32) {
  cross[at(i, j)] = params.dt * gainAlong(false, i, j, potential[at(i, j)]) / cellStorage(i, j);
}
