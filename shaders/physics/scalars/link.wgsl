// Writes the links of a face, for a line solve.

fn link(slot: i32, scale: f32, conductance: f32, speeds: vec2f) {
  if (STEADY) {
    links[slot] = scale * (conductance + speeds.x);
    links[slot + 2 * COUNT * LENGTH] = scale * (conductance + speeds.y);
  } else {
    links[slot] = scale * conductance;
  }
}
