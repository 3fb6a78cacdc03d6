// Adds advection and source. No stage visits a solid in which nothing diffuses, so what leaks into it is added here.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let total = params.ofRate * rate[k] + params.ofSource * source[k];
  let leaks = DIFFUSIVITIES[2 * params.n + 1] == 0.0 && cuts[LEVEL + k] <= -NEAR;
  supply[params.n * PLANE + k] = select(total, 0.0, leaks);
  if (leaks) { values[valuesOf(params.n, 1) + k] += params.dt * total; }
}
