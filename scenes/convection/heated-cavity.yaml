meltfront: 1
title: A cavity heated from the side
description: Air rises at the hot wall and sinks at the cold one. Speeds are in units of diffusivity over height.
source: de Vahl Davis (1983); Le Quéré (1991)
parameters: { Ra: 1e4, Pr: 0.71 }
domain: { size: [1, 1], cells: [48, 48] }
material: { density: 1, heatCapacity: 1, conductivity: 1, viscosity: Pr, thermalExpansion: 1 }
flow: { gravity: [0, -Ra * Pr] }
initial: { temperature: 0.5 }
boundaries:
  left: { temperature: 1 }
  right: { temperature: 0 }
time: { end: 3, steady: 1e-4 }
output: { every: 0.05 }
measure:
  nusselt: { wallHeatFlux: left }
  uMax: { max: velocityX, along: { from: [0.5, 0], to: [0.5, 1] } }
  vMax: { max: velocityY, along: { from: [0, 0.5], to: [1, 0.5] } }
expect:
  - { measure: nusselt, value: 2.243, within: 1%, source: &davis de Vahl Davis (1983) }
  - { measure: uMax, value: 16.178, within: 1%, source: *davis }
  - { measure: vMax, value: 19.617, within: 1%, source: *davis }
  - { measure: nusselt, value: 1.118, within: 1%, source: *davis, full: true, set: &gentle { parameters.Ra: 1e3 } }
  - { measure: uMax, value: 3.649, within: 1%, source: *davis, full: true, set: *gentle }
  - { measure: vMax, value: 3.697, within: 1%, source: *davis, full: true, set: *gentle }
  - measure: nusselt
    value: 8.825
    within: 1%
    source: &quere Le Quéré (1991)
    full: true
    set: &strong { parameters.Ra: 1e6, domain.cells: [160, 160] }
  - { measure: uMax, value: 64.83, within: 1%, source: *quere, full: true, set: *strong }
  - { measure: vMax, value: 220.6, within: 1%, source: *quere, full: true, set: *strong }
