// Cells that are not finite, the extremes of the potential, and its change since the last look over what a step may change.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let u = potential[k];
  let near = vec4f(potential[nearestCell(i - 1, j)], potential[nearestCell(i + 1, j)], potential[nearestCell(i, j - 1)], potential[nearestCell(i, j + 1)]);
  let steps = abs(near - u);
  let allowed = params.floor + CELLS_A_STEP * max(max(steps.x, steps.y), max(steps.z, steps.w));
  let change = abs(u - seen[k]) / allowed;
  seen[k] = u;
  return vec4f(f32(notFinite(value[k])), u, -u, change);
}
