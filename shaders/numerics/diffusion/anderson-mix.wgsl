fn run(i: i32, j: i32) {
  let n = j * NX + i;
  var change = 0.0;
  for (var plane = 0; plane < params.planes; plane++) { change += weights[plane] * results[plane * NX * NY + n]; }
  start[n] = value[ORIGIN + j * ROW + i] - change;
  value[ORIGIN + j * ROW + i] = start[n];
}
