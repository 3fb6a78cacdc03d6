meltfront: 1
title: A tilted front relaxes
description: A cone of crystal in an insulated cylinder, cold below and hot above, melts and freezes until it is flat.
source: Fedoseyev & Alexander (1997), J. Comput. Phys., the axisymmetric test from a poor first guess
# Assumed: the radius, the latent heat and the tilt.
parameters: { tilt: 0.6 }
domain: { geometry: axisymmetric, size: [1, 1], cells: [32, 32] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
initial:
  temperature: "(z - 0.5 - tilt*(0.5 - r))/(0.5 + tilt*(0.5 - r)*(z < 0.5 + tilt*(0.5 - r) ? 1 : -1))"
boundaries:
  bottom: { temperature: -1 }
  top: { temperature: 1 }
time: { end: 1.5 }
output: { every: 0.05 }
measure:
  onAxis: { frontDistance: { from: [0, 0], direction: [0, 1] } }
  atWall: { frontDistance: { from: [1, 0], direction: [0, 1] } }
  misplaced: { max: abs(liquidFraction - (z > 0.5)) }
expect:
  - { measure: misplaced, below: 0.1, source: &flat "The paper: flat at half height, here to this share of a cell" }
  - { measure: misplaced, below: 0.1, full: true, source: *flat, set: { time.scheme: steady, output: null } }
