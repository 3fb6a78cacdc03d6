// The cells beside the two walls at the ends of one row or column.

fn conducts(alongX: bool, high: bool) -> bool {
  return select(select(BOTTOM_CONDUCTS, TOP_CONDUCTS, high), select(LEFT_CONDUCTS, RIGHT_CONDUCTS, high), alongX);
}

// As wallAt(), for a cell of either phase.
fn wallBeside(alongX: bool, high: bool, index: i32, k: i32, u: f32) -> Wall {
  let s = f32(index) + 0.5;
  let conductivity = conductivityAt(k);
  let scales = vec4f(1.0, vec3f(1.0 / conductivity));
  var wall: Wall;
  if (alongX && high) {
    wall = wallLaw(RIGHT_LAW, scales * vec4f(rightTemperature(s), rightFlux(s), rightTransfer(s), rightEmissivity(s)), DX, u);
  } else if (alongX) {
    wall = wallLaw(LEFT_LAW, scales * vec4f(leftTemperature(s), leftFlux(s), leftTransfer(s), leftEmissivity(s)), DX, u);
  } else if (high) {
    wall = wallLaw(TOP_LAW, scales * vec4f(topTemperature(s), topFlux(s), topTransfer(s), topEmissivity(s)), DY, u);
  } else {
    wall = wallLaw(BOTTOM_LAW, scales * vec4f(bottomTemperature(s), bottomFlux(s), bottomTransfer(s), bottomEmissivity(s)), DY, u);
  }
  wall.flux *= conductivity;
  return wall;
}
