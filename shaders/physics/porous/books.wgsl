// Empties the ledger: what the cells have gained of two amounts, and the same without signs.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let gained = vec2f(ledger[k], ledger[PLANE + k]);
  ledger[k] = 0.0;
  ledger[PLANE + k] = 0.0;
  return vec4f(gained, abs(gained));
}
