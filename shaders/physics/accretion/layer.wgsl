// Backward Euler in one stretching layer; layer.ts gives the equations.
// The kernel has the fields `nodes` and, as work, `rows` with two values a node.

struct Layer { first: i32, old: f32, outer: f32, inner: f32, conduction: f32, start: f32, span: f32, base: f32 }
struct Links { ahead: f32, behind: f32 }

fn linksOf(layer: Layer, face: i32) -> Links {
  let share = select(select(0.5, 0.0, face == CELLS), 1.0, face == 0);
  let along = f32(face) / f32(CELLS);
  let flow = layer.outer - along * (layer.outer + layer.inner);
  let gap = max(abs(layer.span), THINNEST) / f32(CELLS) * select(0.5, 1.0, share == 0.5);
  let conducted = layer.conduction * areaSquared(layer.start + along * layer.span) / gap;
  let links = max(conducted + vec2f(share - 1.0, share) * flow, WEAKEST * conducted + max(vec2f(-flow, flow), vec2f(0.0)));
  return Links(links.x, links.y);
}

fn storeRow(k: i32, row: vec2f) {
  rows[2 * k] = row.x;
  rows[2 * k + 1] = row.y;
}

// The front gains x - y u of the result when it is u above the base.
fn eliminate(column: i32, layer: Layer, held: bool, supply: vec2f) -> vec2f {
  let mass = layer.old / f32(CELLS);
  var links = linksOf(layer, 0);
  var row = select(supply / (supply.y + links.ahead), vec2f(0.0, 1.0), held);
  storeRow(slot(layer.first, column), row);
  for (var k = 1; k <= CELLS; k++) {
    let node = slot(layer.first + k, column);
    let sums = links.behind * row + mass * vec2f(nodes[node] - layer.base, 1.0);
    links = linksOf(layer, k);
    row = sums / (sums.y + links.ahead);
    storeRow(node, row);
  }
  return links.behind * row;
}

// Stores the temperatures of the last elimination. Returns the outer end's, and the heat conducted in there.
fn finish(column: i32, layer: Layer, front: f32) -> vec2f {
  var u = front;
  var next = front;
  nodes[slot(layer.first + CELLS + 1, column)] = layer.base + u;
  for (var k = CELLS; k >= 0; k--) {
    let node = slot(layer.first + k, column);
    next = u;
    u = rows[2 * node] + (1.0 - rows[2 * node + 1]) * u;
    nodes[node] = layer.base + u;
  }
  return vec2f(u, linksOf(layer, 0).ahead * (u - next));
}
