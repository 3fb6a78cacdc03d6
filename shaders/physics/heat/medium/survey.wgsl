// Cells whose conductivity or heat capacity is of no use, and the largest shares of k and of 1 / (rho c).

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let both = vec2f(temperature[k]);
  let capacities = phaseCapacities(materialAt(k), both, k);
  let shares = vec2f(
    mixedConductivity(k, both, fraction[k]) / plainConductivity(materialAt(k)),
    select(capacities.x, capacities.y, fraction[k] >= 0.5),
  );
  let faulty = vec2(notFinite(shares.x) || shares.x <= 0.0, notFinite(shares.y) || shares.y <= LEAST_CAPACITY);
  return vec4f(vec2f(faulty), select(vec2f(shares.x, 1.0 / shares.y), vec2f(1.0), faulty));
}
