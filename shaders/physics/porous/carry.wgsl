// The flow of the wetting phase through the west and south faces of a cell.

fn wettingFlow(face: Face) -> f32 {
  let total = flow[face.slot];
  if (face.inward != 0.0) {
    let given = total * face.inward > 0.0 && givesSaturation(face.side, face.along) != 0.0;
    return total * select(shareIn(face.low), wallShare(face.side, face.along), given);
  }
  let cells = cellsPast(face, total > 0.0);
  let share = shareIn(cells.y);
  var wetting = total * (share + korenRise(share - shareIn(cells.x), shareIn(cells.z) - share));
  if (SEGREGATES) {
    let drive = conductanceOf(face, 1.0, 1.0) * (HEAVIER * fallAcross(face) + suctionAcross(face));
    let ends = select(vec2i(face.high, face.low), vec2i(face.low, face.high), drive > 0.0);
    wetting += drive * inSeries(state[WETTING + ends.x], state[NONWETTING + ends.y]);
  }
  return wetting;
}

fn run(i: i32, j: i32) {
  if (j < NY) { carried[at(i, j)] = wettingFlow(faceOf(0, i, j)); }
  if (i < NX) { carried[PLANE + at(i, j)] = wettingFlow(faceOf(1, i, j)); }
}
