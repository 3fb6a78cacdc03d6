meltfront: 1
title: A pentagon with no surface tension
description: >
  Five arms grow from the corners, and their tips split. With no surface tension the problem is ill-posed, so the
  grid sets the size of the branches.
source: Li & Shopple (2011), figure 13
parameters:
  # Assumed: the paper says only "a small pentagon". This is the distance to its sides; one corner points up.
  seed: 0.1
  area0: 5*seed^2*tan(pi/5)
domain: { origin: [-1.5, -1.5], size: [3, 3], cells: [128, 128] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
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
  - { measure: cleft, above: 0.2, full: true, source: "Figure 13: the tips split" }
