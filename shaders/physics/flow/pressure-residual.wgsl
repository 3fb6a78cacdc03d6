// Sets up the solve, from a pressure of 0.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  let links = vec4f(west[k], west[k + 1], south[k], south[k + STRIDE]);
  let rises = vec4f(DX * alongX[k], -DX * alongX[k + 1], DY * alongY[k], -DY * alongY[k + STRIDE]);
  scaled[k] = dot(links, rises) / (links.x + links.y + links.z + links.w);
  pressure[k] = 0.0;
}
