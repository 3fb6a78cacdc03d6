// How far a front lies below its equilibrium, at rest and for each unit of speed; undercooling.ts gives the law.

fn undercoolingOf(shape: Shape, orientation: f32, cell: vec2i) -> vec2f {
  var total = 0.0;
  if (NOISE > 0.0) { total = NOISE * noiseAt(cell.x, cell.y); }
  if (!SHAPED) { return vec2f(total, 0.0); }
  let n = shape.normal;
  let theta = angleOf(n.y, n.x) - orientation;
  let corner = saturate((-shape.curvature - CORNER_FROM) / CORNER_SPAN);
  total += mix(stiffness(theta), MEAN_STIFFNESS, corner) * shape.curvature;
  if (AXISYMMETRIC) { total += (energy(theta) * n.x - energySlope(theta) * n.y) * shape.perRadius; }
  return vec2f(total, kinetics(theta));
}
