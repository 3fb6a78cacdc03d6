// The links of the west and south faces of a cell, and the flow through them at the last pressure.

// Returns the link.
fn prepare(face: Face) -> f32 {
  var drop = pressure[face.low] - pressure[face.high];
  if (face.inward != 0.0) {
    if (holdsPressure(face.side, face.along) == 0.0) {
      flow[face.slot] = face.inward * face.area * wallInflow(face.side, face.along);
      let pinned = face.axis == PINNED_AXIS && all(face.at == vec2i(0));
      return select(0.0, rock[face.low] * mobilityIn(face.low) * volumeOf(0), pinned);
    }
    drop = face.inward * (wallPressure(face.side, face.along) - pressure[face.low]);
  }
  let link = linkOf(face);
  flow[face.slot] = link * (drop + headOf(face));
  return select(link, 0.0, face.inward == 0.0 && face.low == face.high);
}

fn run(i: i32, j: i32) {
  if (j < NY) { west[at(i, j)] = prepare(faceOf(0, i, j)); }
  if (i < NX) { south[at(i, j)] = prepare(faceOf(1, i, j)); }
}
