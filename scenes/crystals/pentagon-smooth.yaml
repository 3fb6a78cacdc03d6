meltfront: 1
title: A pentagon with isotropic surface tension
description: >
  Smooth arms grow from the corners. In the paper they do not split; here, with an assumed seed, each does once or
  twice. A cell is 23 capillary lengths wide in both, so the shape depends on the method.
source: Li & Shopple (2011), figure 14
parameters:
  # Assumed: the paper says only "a small pentagon". This is the distance to its sides; one corner points up.
  seed: 0.1
  area0: 5*seed^2*tan(pi/5)
domain: { origin: [-1.5, -1.5], size: [3, 3], cells: [128, 128] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 0.001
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
  # The arm from the top corner has split if its middle falls short of its flanks.
  middle: { frontDistance: { from: [0, 0], direction: [0, 1] } }
  top: { max: y*(abs(x) < y*tan(pi/5)), along: front }
  cleft: { formula: 1 - middle/top }
expect:
  - { measure: drift, below: 1%, full: true, source: "Conservation, as a share of the latent heat released" }
  - { measure: bodies, value: 1, within: 0, full: true, source: Figure 14 }
  - { measure: cleft, value: 0, gate: false, full: true, source: "Figure 14: the tips do not split" }
