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

// The part of omega that the speed along an oblique outflow gives, through the link that it cuts.
fn slant(i: i32, j: i32) -> f32 {
  return dot(select(vec4f(0.0), uncutLinks(i), plainLinks(i, j) == vec4f(0.0)), streamDrops(i, j));
}
