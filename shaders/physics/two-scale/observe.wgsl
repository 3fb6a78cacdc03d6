// One quantity on the scene's grid: those of TWO_SCALE_QUANTITIES, then the heat flux of a wall.

fn run(column: i32, row: i32) {
  let slot = vec2i(column, row) - 1;
  let cell = clamp(slot, vec2i(0), vec2i(SHOWN_NX, SHOWN_NY) - 1);
  let crystal = (cell.y / RESOLUTION) * COARSE_NX + cell.x / RESOLUTION;
  // A quarter is mirrored into the rest of its cell.
  let within = cell % RESOLUTION + SIDE - RESOLUTION;
  let local = max(within, -1 - within);
  let place = columnOf(crystal, local.x);
  // A wall lies midway between a ghost and its cell.
  let k = coarseSlot(crystal);
  let ghost = k + dot(slot - cell, vec2i(1, COARSE_STRIDE));
  var all = array(
    (heat[k] - MELTING) / FREEZING_RANGE - temperature[at(place, local.y)],
    0.5 * (heat[k] + heat[ghost]),
    liquidShare(place, local.y),
    crystals[FRACTION * COUNT + crystal],
    crystals[SURFACE * COUNT + crystal],
    (heat[ghost] - heat[k]) / select(COARSE_DX, COARSE_DY, slot.x == cell.x),
  );
  observed[row * SHOWN_STRIDE + column] = all[params.quantity];
}
