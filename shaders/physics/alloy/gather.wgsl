// Copies a field into a part of a longer one, or adds a multiple of it to that part.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let slot = params.start + k;
  sums[slot] = select(0.0, sums[slot], params.adds > 0.0) + params.weight * (term[k] - params.level);
}
