// The implicit solve along one line of cells; line.ts gives the equations.
// The kernel defines rowOf, conductanceOf, endOf, slotOf, correct and lineLength, the constant LINE_PERIODIC,
// and the work fields `offsets` and `gains`.

struct Row { mass: f32, slope: f32, value: f32, misfit: f32 }

// The flux across the seam of a periodic line: one more elimination, with that flux carried as an unknown.
fn seamFlux(line: i32) -> f32 {
  let first = rowOf(line, 0);
  var row = first;
  var gain = 1.0 / row.mass;
  // The latest correction is offset.x + offset.y seam - gain outflow, and the first one head.xyz in the same form.
  var offset = vec2f(row.misfit, 1.0) * gain;
  var head = vec3f(offset, gain);
  for (var k = 1; k < lineLength(); k++) {
    let next = rowOf(line, k);
    let a = conductanceOf(line, k);
    let behind = a / (1.0 + a * row.slope * gain);
    let inflow = behind * (vec2f(row.value - next.value, 0.0) + row.slope * offset);
    gain = 1.0 / (next.mass + behind * next.slope);
    offset = (vec2f(next.misfit, 0.0) + inflow) * gain;
    let kept = behind * next.slope * gain;
    head = vec3f(head.xy - head.z * (next.mass * gain * inflow - vec2f(kept * next.misfit, 0.0)), head.z * kept);
    row = next;
  }
  let a = conductanceOf(line, 0);
  let drive = row.value - first.value + row.slope * offset.x - first.slope * head.x;
  return a * drive / (1.0 + a * (first.slope * (head.y - head.z) + row.slope * (gain - offset.y)));
}

// Returns what came in at each end.
fn solveLine(line: i32) -> vec2f {
  var row = rowOf(line, 0);
  var seam = 0.0;
  var entry = vec2f(0.0);
  if (LINE_PERIODIC) {
    seam = seamFlux(line);
    entry.x = seam;
  } else {
    entry = endOf(line, false, row.value);
  }
  var gain = 1.0 / (row.mass + entry.y * row.slope);
  var offset = (row.misfit + entry.x) * gain;
  for (var k = 1; k < lineLength(); k++) {
    offsets[slotOf(line, k - 1)] = offset;
    gains[slotOf(line, k - 1)] = gain;
    let next = rowOf(line, k);
    let a = conductanceOf(line, k);
    let behind = a / (1.0 + a * row.slope * gain);
    let inflow = behind * (row.value - next.value + row.slope * offset);
    gain = 1.0 / (next.mass + behind * next.slope);
    offset = (next.misfit + inflow) * gain;
    row = next;
  }
  offsets[slotOf(line, lineLength() - 1)] = offset;
  gains[slotOf(line, lineLength() - 1)] = gain;

  var outflow = seam;
  if (!LINE_PERIODIC) {
    let exit = endOf(line, true, row.value);
    outflow = (exit.y * row.slope * offset - exit.x) / (1.0 + exit.y * row.slope * gain);
  }
  var flux = outflow;
  for (var k = lineLength() - 1; k >= 0; k--) {
    flux += correct(line, k, offsets[slotOf(line, k)] - gains[slotOf(line, k)] * flux);
  }
  return vec2f(flux, -outflow);
}
