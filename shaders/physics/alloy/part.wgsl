// One part of the mush's state, continued into the ring.

fn run(column: i32, row: i32) {
  observed[at(column - 1, row - 1)] = mush[params.start + at(clamp(column - 1, 0, NX - 1), clamp(row - 1, 0, NY - 1))];
}
