// The field `level`, and what it says of the phases; interface.ts gives the relations.

const ROOT_TWO = 1.41421356237;

fn profileOf(value: f32) -> f32 {
  return tanh(value * (1.0 / (ROOT_TWO * WIDTH)));
}

fn fractionFrom(profile: f32) -> f32 {
  return 0.5 + profile * (0.5 / PURITY);
}

// Where a column or row up to two beyond a side is read, and what the contact angle adds to it.
struct Image { index: i32, tilt: f32 }

fn imageOf(index: i32, count: i32, periodic: bool, spacing: f32, low: f32, high: f32) -> Image {
  if (periodic) { return Image(wrapped(wrapped(index, count, true), count, true), 0.0); }
  let image = clamp(select(min(index, 2 * count - 1 - index), -1 - index, index < 0), 0, count - 1);
  return Image(image, -f32(abs(index - image)) * spacing * select(high, low, index < 0));
}

fn levelAt(i: i32, j: i32) -> f32 {
  let column = imageOf(i, NX, PERIODIC_X, DX, WETTING[0], WETTING[1]);
  let row = imageOf(j, NY, PERIODIC_Y, DY, WETTING[2], WETTING[3]);
  return level[at(column.index, row.index)] + column.tilt + row.tilt;
}
