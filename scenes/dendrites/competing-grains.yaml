meltfront: 1
title: Competing grains
description: Seven crystals start from the floor, and those that point straight into the melt outgrow their neighbours.
source: A showpiece with assumed inputs; lengths are in d0 and times in d0^2 / D
parameters: { undercooling: 0.6, radius: 70 }
domain: { size: [8960, 5600], cells: [640, 400] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 1
  anisotropy: { strength: 0.025, fold: 4 }
  noise: { amplitude: 0.007, seed: 1 }
initial:
  seeds:
    - { at: [600, 0], radius: radius, angle: -25 deg }
    - { at: [2000, 0], radius: radius, angle: 3 deg }
    - { at: [3100, 0], radius: radius, angle: 35 deg }
    - { at: [4400, 0], radius: radius, angle: -18 deg }
    - { at: [5800, 0], radius: radius, angle: 42 deg }
    - { at: [7000, 0], radius: radius, angle: -6 deg }
    - { at: [8200, 0], radius: radius, angle: 22 deg }
  temperature: -undercooling
boundaries: { left: periodic, right: periodic }
time: { end: 3.8e5 }
output: { every: 1e4 }
measure:
  tip: { tipPosition: { direction: [0, 1] } }
  solid: { mean: solidFraction }
  drift: { balance: energy }
expect:
  - { measure: drift, below: 0.01, full: true, source: Conservation of energy }
