// The rock, and the faces between its cells; rock.ts describes the members.

struct Face { axis: i32, at: vec2i, low: i32, high: i32, inward: f32, side: f32, along: f32, area: f32, gap: f32, slot: i32 }

fn faceOf(axis: i32, i: i32, j: i32) -> Face {
  let alongX = axis == 0;
  let index = select(j, i, alongX);
  let walled = !select(PERIODIC_Y, PERIODIC_X, alongX);
  let inward = f32(walled & (index == 0)) - f32(walled & (index == select(NY, NX, alongX)));
  return Face(
    axis, vec2i(i, j), nearestCell(i - 1 + axis, j - axis), nearestCell(i, j), inward,
    f32(2 * axis) + f32(inward < 0.0), f32(select(i, j, alongX)) + 0.5,
    select(radius(f32(i) + 0.5) * DX, radius(f32(i)) * DY, alongX),
    select(DY, DX, alongX) * (1.0 - 0.5 * abs(inward)), axis * PLANE + at(i, j),
  );
}

// West, east, south, north.
fn faceAround(n: i32, i: i32, j: i32) -> Face {
  return faceOf(n >> 1u, i + i32(n == 1), j + i32(n == 3));
}

// The cells behind the upwind one, upwind, and downwind.
fn cellsPast(face: Face, forward: bool) -> vec3i {
  let far = face.at + select(1, -2, forward) * vec2i(1 - face.axis, face.axis);
  return vec3i(nearestCell(far.x, far.y), select(vec2i(face.high, face.low), vec2i(face.low, face.high), forward));
}

fn inSeries(a: f32, b: f32) -> f32 {
  return select(0.0, a * (b / (a + b)), a + b > 0.0);
}

// The mobilities are those of the cells on either side.
fn conductanceOf(face: Face, low: f32, high: f32) -> f32 {
  let plane = face.axis * PLANE;
  return 2.0 * inSeries(low * rock[plane + face.low], high * rock[plane + face.high]) * face.area / face.gap;
}

// The pressure that a unit of density adds from the low end of a face's gap to the high one.
fn fallAcross(face: Face) -> f32 {
  return select(GRAVITY_Y, GRAVITY_X, face.axis == 0) * face.gap;
}

fn volumeOf(i: i32) -> f32 {
  return radius(f32(i) + 0.5) * DX * DY;
}

fn faultAt(code: i32, i: i32, j: i32) -> f32 {
  let place = vec2i(vec2f(f32(i), f32(j)) * vec2f(PLACES_X, PLACES_Y));
  return select(0.0, f32((code * PLACES + place.y) * PLACES + place.x), code > 0);
}
