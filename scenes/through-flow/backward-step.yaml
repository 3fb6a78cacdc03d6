meltfront: 1
title: Flow over a backward-facing step
description: A stream leaves a step and returns to the floor six heights on. A second eddy clings to the roof.
source: Gartling (1990), Int. J. Numer. Methods Fluids 11, 953; the values are taken second-hand
# The channel's height and the mean speed of the inflow are 1.
parameters: { Re: 800 }
domain: { size: [16, 1], cells: [160, 80] }
material: { density: 1, viscosity: 1 / Re }
flow: {}
boundaries:
  left: { from: 0.5, inflow: 24 * (y - 0.5) * (1 - y) }
  right: outflow
time: { end: 300 }
output: { every: 10 }
measure:
  # From x = 1, beyond the small eddy in the corner.
  alongFloor: { crossing: vorticity, along: { from: [1, 0], to: [16, 0] } }
  reattachment: { formula: 1 + alongFloor }
  roofSeparation: { crossing: vorticity, along: { from: [0, 1], to: [16, 1] } }
  backAlongRoof: { crossing: vorticity, along: { from: [16, 1], to: [0, 1] } }
  roofReattachment: { formula: 16 - backAlongRoof }
  outlet: { value: velocityX, at: [16, 0.5] }
expect:
  - { measure: reattachment, value: 6.10, within: 3%, full: true, source: &gartling Gartling (1990) }
  - { measure: roofSeparation, value: 4.85, within: 3%, full: true, source: *gartling }
  - { measure: roofReattachment, value: 10.48, within: 3%, full: true, source: *gartling }
  # A slow stream has filled the channel by the outlet, at half the mean speed.
  - measure: outlet
    value: 0.75
    within: 0.5%
    source: Poiseuille flow
    set: { parameters.Re: 20, domain.cells: [16, 32], time.end: 3 }
