// One plane, with its ring, from a weighted sum of two fields into a third.

fn run(column: i32, row: i32) {
  let k = row * STRIDE + column;
  copied[params.outputStart + k] = params.highWeight * high[params.inputStart + k] + params.lowWeight * low[params.inputStart + k];
}
