// psi.A psi, the cells crossed in unit time, and the size of psi and of its last change.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let own = psi[k];
  let southEast = psi[streamSlot(i + 1, j)];
  let northWest = psi[streamSlot(i, j + 1)];
  let northEast = psi[streamSlot(i + 1, j + 1)];
  let flows = abs(vec4f(southEast - own, northEast - northWest, northWest - own, northEast - southEast));
  let energy = west[k + 1] * flows.x * flows.x + south[k + STRIDE] * flows.z * flows.z;
  let crossing = (max(flows.x, flows.y) + max(flows.z, flows.w)) / (radius(f32(i) + 0.5) * DX * DY);
  return vec4f(energy, crossing, abs(own), abs(own - previous[k]));
}
