// `residual` holds the right side of each level, and `trial` its solution.

fn trialNear(level: Level, place: vec2i) -> f32 {
  let cell = vec2i(wrapped(place.x, level.size.x, PERIODIC_X), wrapped(place.y, level.size.y, PERIODIC_Y));
  let near = clamp(cell, vec2i(0), level.size - 1);
  return select(0.0, trial[slotIn(level, near)], all(cell == near));
}

fn gainBeside(level: Level, cell: vec2i, axis: i32, own: f32) -> f32 {
  let faces = facesOf(level, cell, axis);
  let beside = vec2f(trialNear(level, cell - unitStep(axis)), trialNear(level, cell + unitStep(axis)));
  return dot(faces.links, beside - own) + (dot(faces.inflows, beside) - dot(faces.outflows, vec2f(own)));
}

fn defectAt(level: Level, cell: vec2i) -> f32 {
  let own = trial[slotIn(level, cell)];
  let gain = gainBeside(level, cell, 0, own) + gainBeside(level, cell, 1, own);
  return residual[slotIn(level, cell)] + gain;
}
