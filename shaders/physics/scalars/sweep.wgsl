// One factor of ADI on a line of cells, for the line solver.

fn lineLength() -> i32 {
  return select(NY, NX, ALONG_X);
}

fn slotOf(line: i32, k: i32) -> i32 {
  return select(at(line, k), at(k, line), ALONG_X);
}

fn radiusAt(place: f32) -> f32 {
  return select(1.0, radius(place), ALONG_X);
}

fn rowOf(line: i32, k: i32) -> Row {
  let mass = radiusAt(f32(k) + 0.5);
  var slope = 1.0;
  if (SLOPED) { slope = slopes[params.slopeStart + slotOf(line, k)]; }
  return Row(mass, slope, 0.0, mass * increments[params.inputStart + slotOf(line, k)]);
}

fn conductanceOf(line: i32, k: i32) -> f32 {
  return radiusAt(f32(k)) * links[params.linkStart + slotOf(line, k)];
}

fn endOf(line: i32, high: bool, value: f32) -> vec2f {
  return vec2f(0.0, conductanceOf(line, select(0, lineLength(), high)));
}

fn correct(line: i32, k: i32, correction: f32) -> f32 {
  let given = increments[params.inputStart + slotOf(line, k)];
  increments[params.outputStart + slotOf(line, k)] = correction;
  return radiusAt(f32(k) + 0.5) * (correction - given);
}

fn run(line: i32, unused: i32) {
  let entered = solveLine(line) * params.weight * select(radius(f32(line) + 0.5), 1.0, ALONG_X);
  if (LINE_PERIODIC) { return; }
  let entry = params.ledgerStart + select(2, 0, ALONG_X) * max(NX, NY) + line;
  ledger[entry] += entered.x;
  ledger[entry + max(NX, NY)] += entered.y;
}
