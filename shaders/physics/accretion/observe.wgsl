// One quantity of the layers in the cells, and on the walls in the ring, in the order of ACCRETION_QUANTITIES.

const DEPTHS = select(NX, NY, ALONG_X);
const SPACING = select(DX, DY, ALONG_X);

// The temperature at a share of the way from a layer's outer end to the front.
fn within(column: i32, layer: i32, share: f32) -> f32 {
  let place = saturate(share) * f32(CELLS);
  let index = place + 0.5 + min(place - 0.5, 0.0) + max(place - f32(CELLS) + 0.5, 0.0);
  let k = min(i32(index), CELLS);
  return mix(nodes[slot(layer + k, column)], nodes[slot(layer + k + 1, column)], index - f32(k));
}

fn run(i: i32, j: i32) {
  let column = clamp(select(j, i, ALONG_X) - 1, 0, COLUMNS - 1);
  let across = select(i, j, ALONG_X) - 1;
  let depth = select(across, DEPTHS - 1 - across, HIGH_SIDE);
  let solid = massOf(SOLID, column);
  let film = massOf(FILM, column) * FILM_VOLUME;
  let here = volumeTo(clamp(f32(depth) + 0.5, 0.0, f32(DEPTHS)) * SPACING);
  let inSolid = within(column, 0, here / max(solid, THINNEST));
  let inFilm = within(column, FILM_NODES, (solid + film - here) / max(film, THINNEST));
  let face = f32(clamp(depth, 0, DEPTHS - 1));
  let low = volumeTo(face * SPACING);
  let filled = saturate((vec2f(solid, solid + film) - low) / (volumeTo((face + 1.0) * SPACING) - low));
  let front = nodes[slot(CELLS + 1, column)];
  var all = array(
    select(select(ambient(f32(column) + 0.5), inFilm, here <= solid + film), inSolid, here <= solid),
    1.0 - filled.x,
    filled.y - filled.x,
    distanceTo(solid),
    distanceTo(solid + film) - distanceTo(solid),
    front,
    select(front, nodes[slot(FILM_NODES, column)], film > 0.0),
  );
  observed[at(i - 1, j - 1)] = all[params.quantity];
}
