// The mean pressure of the liquid; NaN if the solve has not converged.

fn run(unusedColumn: i32, unusedRow: i32) {
  var found = vec4f(0.0);
  for (var n = 0; n < params.tiles; n++) {
    found = vec4f(found.xy + partials[n].xy, max(found.zw, partials[n].zw));
  }
  level[0] = select(notANumber(), select(0.0, found.x / found.y, found.y > 0.0), found.z <= MOST_ERROR * found.w);
}
