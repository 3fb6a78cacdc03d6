meltfront: 1
title: The critical radius of a disk
description: >
  In a melt at one temperature, a disk larger than capillaryLength / undercooling grows and a smaller one melts.
  The far walls hold the undercooling.
source: The Gibbs-Thomson law, for the model of Li & Shopple (2011)
parameters: { d0: 0.001, undercooling: 0.5, critical: d0/undercooling, share: 1.05 }
domain: { size: [3*critical, 3*critical], cells: [30, 30] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front: { method: level-set, capillaryLength: d0 }
initial:
  temperature: -undercooling
  seeds: [{ at: [0, 0], radius: share*critical }]
boundaries:
  right: { temperature: -undercooling }
  top: { temperature: -undercooling }
time: { end: critical^2/2 }
measure:
  radius: { mean: "hypot(x, y)", along: front }
  growth: { formula: radius / (share*critical) }
expect:
  - { measure: growth, above: 1.02, source: 5% above the critical radius }
  - { measure: growth, below: 0.98, source: 5% below the critical radius, set: { parameters.share: 0.95 } }
