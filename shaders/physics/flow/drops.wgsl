// The links of an unknown corner, and how far psi falls along each.

fn linksAt(k: i32) -> vec4f {
  return vec4f(west[k], west[k + 1], south[k], south[k + STRIDE]);
}

fn total(parts: vec4f) -> f32 {
  return parts.x + parts.y + parts.z + parts.w;
}

fn streamDrops(i: i32, j: i32) -> vec4f {
  let near = vec4f(psi[streamSlot(i - 1, j)], psi[streamSlot(i + 1, j)], psi[streamSlot(i, j - 1)], psi[streamSlot(i, j + 1)]);
  return psi[at(i, j)] - near;
}
