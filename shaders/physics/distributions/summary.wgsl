// One value of a whole row: those of PHASE_QUANTITIES from the number on, then a solute's concentration.

fn run(row: i32, unused: i32) {
  loadMatrix(row);
  let phase = min(params.index, PHASES - 1);
  var sums = vec3f(0.0);
  for (var i = 0; i < CLASSES; i++) {
    sums += number[slot(phase, i, row)] * vec3f(1.0, ofClass(i, CENTRE), ofClass(i, VOLUME));
  }
  let saturation = saturationOf(phase, row);
  let nucleus = nucleusOf(phase, row, saturation, params.time);
  let mean = select(sums.y / sums.x, 0.0, sums.x == 0.0);
  let dissolved = concentrations[min(params.index, SOLUTES - 1)];
  var all = array(sums.x, mean, sums.z, nucleus.rate, nucleus.radius, exp(saturation), dissolved);
  summary[row] = all[params.kind];
}
