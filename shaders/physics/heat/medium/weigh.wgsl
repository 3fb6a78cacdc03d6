// What the composition makes of the heat capacity of each phase.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let factors = phaseFactors(materialAt(k), vec2f(0.0), k);
  let usable = select(vec2f(1.0), factors, factors > vec2f(LEAST_CAPACITY));
  medium[SOLID_PLANE + k] = usable.x;
  medium[LIQUID_PLANE + k] = usable.y;
}
