// The new omega, and the curl of the drag that made it. What the solve left undone stays in omega for the next step.

fn run(column: i32, row: i32) {
  let corner = cornerOf(column, row);
  let k = at(corner.x, corner.y);
  let plain = plainLinks(corner.x, corner.y);
  let free = dragCurl[k];
  // Second differences of psi are noisy in float32, so they are used only where there is drag.
  let dragged = total(linksAt(k)) > (1.0 + LEAST_DRAG) * total(plain);
  var curl = dot(plain, streamDrops(corner.x, corner.y));
  if (OBLIQUE) { curl += slant(corner.x, corner.y); }
  let omega = select(free, curl + scaled[k] * total(plain), dragged);
  vorticity[k] = omega / radius(f32(corner.x));
  dragCurl[k] = (free - omega) / params.dt;
}
