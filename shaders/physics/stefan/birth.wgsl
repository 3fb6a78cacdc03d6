// Where a film has passed the centre of its cell, it and the films beside it become part of the level set.

fn run(index: i32, unused: i32) {
  let alongX = params.axis == 0.0;
  let count = select(NX, NY, alongX);
  for (var end = 0; end < 2; end++) {
    let high = end == 1;
    let side = select(1.0, -1.0, phi[cellInside(alongX, high, index, 0)] < 0.0);
    var thickest = 0.0;
    for (var offset = -BESIDE; offset <= BESIDE; offset++) {
      let other = select(clamp(index + offset, 0, count - 1), (index + offset + BESIDE * count) % count, select(PERIODIC_X, PERIODIC_Y, alongX));
      thickest = max(thickest, side * film[faceSlot(alongX, high, other)]);
    }
    if (thickest < RIPE) { continue; }
    let thickness = max(side * film[faceSlot(alongX, high, index)], 0.0);
    for (var depth = 0; depth < min(DEEPEST, select(NY, NX, alongX)); depth++) {
      let k = cellInside(alongX, high, index, depth);
      phi[k] = side * min(side * phi[k], f32(depth) + 0.5 - thickness);
    }
  }
}
