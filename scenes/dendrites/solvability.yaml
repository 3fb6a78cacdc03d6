meltfront: 1
title: The steady dendrite of solvability theory
description: One arm of a fourfold crystal settles to the speed that its anisotropy selects. A window follows its tip.
source: Karma & Rappel (1998), second-hand; the digits are from a steady boundary-integral solution
# Lengths are in d0 and times in d0^2 / D. The left and bottom sides are planes of symmetry.
parameters: { undercooling: 0.55 }
domain: { size: [600, 400], cells: [300, 200] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 1
  anisotropy: { strength: 0.05, fold: 4 }
  window: { follow: right, at: 260 }
initial:
  solid: hypot(x, y) - 15
  temperature: -undercooling * (1 - exp(-max(hypot(x, y) - 15, 0) / 5))
time: { end: 1e5 }
output: { every: 1000 }
measure:
  tip: { tipPosition: { direction: [1, 0] } }
  tipSpeed: { tipSpeed: { direction: [1, 0] }, after: 9e4 }
  tipRadius: { tipRadius: { direction: [1, 0] } }
expect:
  - { measure: tipSpeed, value: 0.0170, within: 2%, full: true, source: Solvability theory }
  - measure: tipSpeed
    value: 0.0170
    within: 3%
    full: true
    source: Solvability theory
    set: { front.method: phase-field }
