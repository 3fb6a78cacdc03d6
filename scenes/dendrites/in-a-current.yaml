meltfront: 1
title: A dendrite in a current
description: Cold melt streams past a fixed crystal. The upstream arms race and branch, and those in its warm wake lag.
source: A showpiece with assumed inputs; lengths are in d0 and times in d0^2 / D
parameters: { undercooling: 0.55, U: 0.04, radius: 50 }
domain: { size: [4800, 4000], origin: [-2300, -2000], cells: [480, 400] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0, viscosity: 1 }
front:
  method: level-set
  capillaryLength: 1
  anisotropy: { strength: 0.04, fold: 4, angle: 45 deg }
  noise: { amplitude: 0.015, seed: 1 }
flow: {}
initial:
  seeds: [{ at: [0, 0], radius: radius }]
  temperature: "hypot(x, y) < radius ? 0 : -undercooling"
boundaries:
  left: { inflow: U, temperature: -undercooling }
  right: outflow
  bottom: { slip: true }
  top: { slip: true }
time: { end: 9e4 }
output: { every: 5000 }
measure:
  upstream: { tipPosition: { direction: [-1, 0] } }
  downstream: { tipPosition: { direction: [1, 0] } }
  lead: { formula: upstream / downstream }
  drift: { balance: energy }
expect:
  - { measure: lead, above: 1.2, full: true, source: In still melt the two would be equal }
  - { measure: drift, below: 0.01, full: true, source: Conservation of energy }
