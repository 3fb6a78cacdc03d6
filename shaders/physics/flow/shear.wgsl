// Omega at any corner, with the shear of the walls.

fn cornerVorticity(i: i32, j: i32) -> f32 {
  let onSide = !PERIODIC_X && (i == 0 || i == NX);
  let onEnd = !PERIODIC_Y && (j == 0 || j == NY);
  let column = f32(i);
  let row = f32(j);
  let grip = grips(i, j);
  let left = select(0.0, grip.x * faceY(0, j) - leftSpeed(row), i == 0 && LEFT_DRAG > 0.0);
  let right = select(0.0, rightSpeed(row) - grip.y * faceY(NX - 1, j), i == NX && RIGHT_DRAG > 0.0);
  let bottom = select(0.0, bottomSpeed(column) - grip.z * faceX(i, 0), j == 0 && BOTTOM_DRAG > 0.0);
  let top = select(0.0, grip.w * faceX(i, NY - 1) - topSpeed(column), j == NY && TOP_DRAG > 0.0);
  let shear = 2.0 * ((left + right) / DX + (bottom + top) / DY);
  if (THROUGH) {
    let inside = insideOutflow(i, j);
    return radius(column) * vorticity[around(inside.x, inside.y)] + shear;
  }
  return select(radius(column) * vorticity[around(i, j)], shear, onSide || onEnd);
}
