meltfront: 1
title: Tin freezing from a cold wall
description: Convection in the melt holds the front back at the top. Time is in units of width^2 / viscosity.
source: Simpson & Garimella (1998), pure tin in their 5 cm cavity
# The paper gives no melting point: 231.9 °C is assumed, and Ra is scaled from their 8.89 cm cavity.
parameters: { Ra: 1.245e5, Pr: 0.017, Ste: 0.08644 }
domain: { size: [1, 0.75], cells: [80, 60] }
material:
  density: 1
  heatCapacity: 1
  conductivity: 1 / Pr
  latentHeat: 1 / Ste
  meltingPoint: 0.7
  viscosity: 1
  thermalExpansion: 1
flow: { gravity: [0, -Ra / Pr] }
initial: { temperature: 1 }
boundaries:
  left: { temperature: 1 }
  right: { temperature: 0 }
time: { end: 0.125 }
output: { every: 0.003125 }
measure:
  front: { mean: liquidFraction }
  middle: { value: temperature, at: [0.5, 0.375] }
  lowestStream: { min: streamFunction }
  vortex: { formula: lowestStream / sqrt(Ra / Pr) }
expect:
  # The paper does not say which cavity its tables describe, and they disagree among themselves.
  - { measure: front, time: 0.003125, value: 0.8681, gate: false, source: &table "Their Table 1, 81 x 61 nodes" }
  - { measure: middle, time: 0.003125, value: 0.8811, gate: false, source: *table }
  - { measure: vortex, time: 0.003125, value: -0.08229, gate: false, source: *table }
  - { measure: front, value: 0.425, gate: false, full: true, source: *table }
  - { measure: middle, value: 0.6009, gate: false, full: true, source: *table }
  - { measure: vortex, value: -0.0683, gate: false, full: true, source: *table }
