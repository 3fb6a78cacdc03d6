// `steps` and `results` hold DEPTH planes of differences and then the latest values. `start` is the last iterate.

fn sample(i: i32, j: i32) -> vec4f {
  let n = j * NX + i;
  let result = value[ORIGIN + j * ROW + i];
  let step = result - start[n];
  let latest = DEPTH * NX * NY + n;
  if (params.plane >= 0) {
    steps[params.plane * NX * NY + n] = step - steps[latest];
    results[params.plane * NX * NY + n] = result - results[latest];
  }
  steps[latest] = step;
  results[latest] = result;
  return vec4f(f32(notFinite(result)), abs(step), result, -result);
}
