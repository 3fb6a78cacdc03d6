// A quantity in the cells, and on the walls in the ring. The model gives flowThrough, inCell and onWall.

fn speedThrough(axis: i32, i: i32, j: i32) -> f32 {
  let face = faceOf(axis, i, j);
  return select(0.0, flowThrough(face) / face.area, face.area > 0.0);
}

// `beyond` is -1 or 1 along an axis whose side is meant, and else 0.
fn velocityAt(cell: vec2i, beyond: vec2i) -> vec2f {
  let low = vec2f(speedThrough(0, cell.x, cell.y), speedThrough(1, cell.x, cell.y));
  let high = vec2f(speedThrough(0, cell.x + 1, cell.y), speedThrough(1, cell.x, cell.y + 1));
  return mix(low, high, 0.5 + 0.5 * vec2f(beyond));
}

fn valueAt(cell: vec2i, beyond: vec2i) -> f32 {
  let k = at(cell.x, cell.y);
  if (params.quantity <= SPEED) {
    let velocity = velocityAt(cell, beyond);
    return vec3f(velocity, length(velocity))[params.quantity];
  }
  if (params.quantity < OWN) { return rock[select(POROSITY, 0, params.quantity == SPEED + 1) + k]; }
  let quantity = params.quantity - OWN;
  let inside = inCell(quantity, k);
  var value = inside;
  for (var axis = 0; axis < 2; axis++) {
    if (beyond[axis] == 0) { continue; }
    let face = faceAround(2 * axis + i32(beyond[axis] > 0), cell.x, cell.y);
    if (face.inward == 0.0) {
      value += 0.5 * (inCell(quantity, face.low) + inCell(quantity, face.high)) - inside;
    } else if (value == inside) {
      value = onWall(quantity, face);
    }
  }
  return value;
}

fn run(column: i32, row: i32) {
  let place = vec2i(column, row) - 1;
  let cell = clamp(place, vec2i(0), vec2i(NX, NY) - 1);
  observed[at(place.x, place.y)] = valueAt(cell, place - cell);
}
