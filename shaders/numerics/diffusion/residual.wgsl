// What each cell gains at the present potential, with the sums of the supply.

fn sample(i: i32, j: i32) -> vec4f {
  let u = potential[at(i, j)];
  let volume = radius(f32(i) + 0.5) * DX * DY;
  let supply = volume * cellSupply(i, j);
  residual[j * (NX + 1) + i] = volume * (gainAlong(true, i, j, u) + gainAlong(false, i, j, u)) + supply;
  return vec4f(supply, abs(supply), 0.0, 0.0);
}
