// A class's radius, its volume fraction per unit of ln r, its number per radius, or the summary of its row.

fn run(column: i32, line: i32) {
  let i = clamp(column - 1, 0, NX - 1);
  let row = clamp(line - 1, 0, NY - 1);
  let centre = ofClass(i, CENTRE);
  let density = number[slot(min(params.index, PHASES - 1), i, row)] / (ofClass(i + 1, FACE) - ofClass(i, FACE));
  observed[at(column - 1, line - 1)] = vec4f(centre, density * ofClass(i, VOLUME) * centre, density, summary[row])[min(params.kind, 3)];
}
