meltfront: 1
title: A binary melt freezes on a cold wall
description: >
  Heat and solute both diffuse, and the front is at the liquidus of the melt beside it. It is born at the wall and moves as
  the root of time, at one composition and temperature.
source: Rubinstein's similarity solution for a binary alloy, with no diffusion in the solid
# growth and atFront solve the balances of heat and solute at the front, which lies at 2 growth sqrt(t).
# The latent heat there is 2 + (1 - 0.8) T, since the heat capacities differ.
parameters: { growth: 0.288758, atFront: 11.78635, k: 0.3, m: -0.02 }
domain: { size: [5, 1], cells: [100, 1] }
material:
  density: 1
  heatCapacity: { solid: 0.8, liquid: 1 }
  conductivity: { solid: 2, liquid: 1 }
  latentHeat: 2
  meltingPoint: 0
front: { method: level-set }
solutes:
  c: { initial: 5, partition: k, liquidusSlope: m, diffusivity: { solid: 0, liquid: 0.05 } }
initial: { temperature: 0.2 }
boundaries: { left: { temperature: -0.5 } }
time: { end: 1 }
output: { every: 0.05 }
measure:
  front: { frontDistance: { from: [0, 0.5], direction: [1, 0] } }
  frontTemperature: { mean: temperature, along: front }
  solid: { value: c, at: [0.4, 0.5] }
  melt: { value: c, at: [0.7, 0.5] }
  wall: { wallHeatFlux: left }
  solute: { balance: c }
  energy: { balance: energy }
expect:
  - { measure: front, value: 2 * growth, within: 0.5%, source: Exact }
  - { measure: frontTemperature, value: m * atFront, within: 1%, source: Exact }
  - {
      measure: melt,
      value: 5 + (atFront - 5) * erfc(0.35 / sqrt(0.05)) / erfc(growth / sqrt(0.05)),
      within: 0.5%,
      source: Exact,
    }
  - {
      measure: wall,
      value: -2 * (m * atFront + 0.5) / (sqrt(2.5 * pi) * erf(growth / sqrt(2.5))),
      within: 1%,
      source: Exact,
    }
  - { measure: solid, value: k * atFront, within: 0.5%, full: true, set: { domain.cells: [500, 1] }, source: Exact }
  - { measure: solute, below: 1e-4, source: Conservation }
  - { measure: energy, below: 1e-4, source: Conservation }
