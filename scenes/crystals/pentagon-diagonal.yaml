meltfront: 1
title: A pentagon that grows along the diagonals
description: >
  The stiffness vanishes where the normal is diagonal, so four arms outgrow the seed's five corners.
source: Li & Shopple (2011), figure 15
parameters:
  # Assumed: the paper says only "a small pentagon". This is the distance to its sides; one corner points up.
  seed: 0.1
  area0: 5*seed^2*tan(pi/5)
domain: { origin: [-1.5, -1.5], size: [3, 3], cells: [128, 128] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 0.001
  anisotropy: { stiffness: 8/3*sin(2*(theta - 45 deg))^4 }
initial:
  solid: hypot(x, y)*cos(mod(atan2(x, y), 2*pi/5) - pi/5) - seed
  temperature: -0.5*(hypot(x, y)*cos(mod(atan2(x, y), 2*pi/5) - pi/5) > seed)
time: { end: 0.4 }
output: { every: 0.04 }
measure:
  area: { integral: solidFraction }
  heat: { integral: temperature }
  drift: { formula: abs(heat - area + 0.5*(9 + area0)) / (area - area0) }
  length: { length: front }
  bodies: { count: solid }
  diagonal: { tipPosition: { direction: [1, 1] } }
  lowDiagonal: { tipPosition: { direction: [-1, -1] } }
  # The reach of the arm from the top corner.
  corner: { max: y*(abs(x) < y*tan(pi/10)), along: front }
  lead: { formula: "min(diagonal, lowDiagonal) / corner" }
expect:
  - { measure: drift, below: 1%, full: true, source: "Conservation, as a share of the latent heat released" }
  - { measure: lead, above: 1.5, full: true, source: "Figure 15: growth is favoured along the diagonals" }
