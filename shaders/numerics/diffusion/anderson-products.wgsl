// Products of four planes with another.

fn sample(i: i32, j: i32) -> vec4f {
  let first = params.group * 4 * NX * NY + j * NX + i;
  let four = vec4f(steps[first], steps[first + NX * NY], steps[first + 2 * NX * NY], steps[first + 3 * NX * NY]);
  return (four * params.scale) * (steps[params.plane * NX * NY + j * NX + i] * params.scale);
}
