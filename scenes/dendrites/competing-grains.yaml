meltfront: 1
title: Competing grains
description: Seven crystals, each turned its own way, start from the floor and compete for the cold melt above.
source: A showpiece with assumed inputs; lengths are in d0 and times in d0^2 / D
parameters: { undercooling: 0.6, radius: 40 }
domain: { size: [5120, 3072], cells: [640, 384] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 1
  anisotropy: { strength: 0.03, fold: 4 }
  noise: { amplitude: 0.012, seed: 1 }
initial:
  seeds:
    - { at: [340, 0], radius: radius, angle: -25 deg }
    - { at: [1140, 0], radius: radius, angle: 3 deg }
    - { at: [1770, 0], radius: radius, angle: 35 deg }
    - { at: [2510, 0], radius: radius, angle: -18 deg }
    - { at: [3310, 0], radius: radius, angle: 42 deg }
    - { at: [4000, 0], radius: radius, angle: -6 deg }
    - { at: [4690, 0], radius: radius, angle: 22 deg }
  temperature: -undercooling
boundaries: { left: periodic, right: periodic }
time: { end: 1.6e5 }
output: { every: 1e4 }
measure:
  tip: { tipPosition: { direction: [0, 1] } }
  solid: { mean: solidFraction }
  drift: { balance: energy }
expect:
  - { measure: drift, below: 0.01, full: true, source: Conservation of energy }
