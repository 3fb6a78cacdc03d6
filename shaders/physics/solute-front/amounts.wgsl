// The volume of solid, and what a cell holds of a species: in its values, as a debt, and without regard to sign.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let share = cuts[SHARE + k];
  let held = share * values[valuesOf(params.n, 0) + k] + (1.0 - share) * values[valuesOf(params.n, 1) + k];
  return vec4f(1.0 - share, held, books[booksOf(params.n) + DEBT + k], abs(held)) * (radius(f32(i) + 0.5) * DX * DY);
}
