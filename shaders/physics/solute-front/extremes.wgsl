// A species' value with both signs, its change in the last stage, and the speed of the front.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let phase = i32(phi[k] < 0.0);
  let slot = valuesOf(params.n, phase) + k;
  let ratio = select(PARTITIONS[params.n], 1.0, phase == 0);
  if (cuts[AREA + k] > 0.0) {
    // A cell that the front has only just entered has no value at it yet.
    let contact = books[booksOf(params.n) + CONTACT + k];
    let u = select(contact, values[valuesOf(params.n, 0) + k], contact == 0.0);
    return vec4f(u, -u, 0.0, abs(cuts[SPEED + k]));
  }
  if (ratio * DIFFUSIVITIES[2 * params.n + phase] == 0.0) { return vec4f(NOTHING, NOTHING, 0.0, 0.0); }
  let change = select(0.0, abs(changes[slot]), abs(phi[k]) >= CALM_BEYOND);
  return vec4f(values[slot], -values[slot], change, 0.0) / ratio;
}
