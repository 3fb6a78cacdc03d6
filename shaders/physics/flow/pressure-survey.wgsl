// The integral of the pressure over the liquid, the liquid's volume, the error of the solve, and the pressure's size.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let volume = openness(i, j) * radius(f32(i) + 0.5);
  return vec4f(volume * pressure[k], volume, abs(scaled[k]), abs(pressure[k]));
}
