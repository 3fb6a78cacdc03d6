// Keeps omega without drag in `dragCurl`, and sets up the solve for psi.

// The curl of the pull of moving walls.
fn wallCurl(i: i32, j: i32) -> f32 {
  let column = f32(i);
  let row = f32(j);
  let alongY = select(0.0, RIGHT_DRAG * rightSpeed(row) * select(1.0, -1.0, i == NX), i >= NX - 1)
    - select(0.0, LEFT_DRAG * leftSpeed(row), i == 1);
  let alongX = select(0.0, TOP_DRAG * topSpeed(column) * select(1.0, -1.0, j == NY), j >= NY - 1)
    - select(0.0, BOTTOM_DRAG * bottomSpeed(column), j == 1);
  return alongY / DX - alongX / DY;
}

fn run(column: i32, row: i32) {
  let corner = cornerOf(column, row);
  let k = at(corner.x, corner.y);
  let free = radius(f32(corner.x)) * vorticity[k] + change[k] + params.dt * dragCurl[k];
  dragCurl[k] = free;
  let links = linksAt(k);
  var applied = dot(links, streamDrops(corner.x, corner.y));
  if (OBLIQUE) { applied += slant(corner.x, corner.y); }
  scaled[k] = (free + params.dt * wallCurl(corner.x, corner.y) - applied) / total(links);
}
