meltfront: 1
title: A sixfold crystal
description: Six arms grow on a square grid, four of them along none of its axes or diagonals.
source: A showpiece with assumed inputs; lengths are in d0 and times in d0^2 / D
parameters: { undercooling: 0.6, radius: 70 }
domain: { size: [7040, 7040], origin: [-3520, -3520], cells: [704, 704] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 1
  anisotropy: { strength: 0.012, fold: 6, angle: 90 deg }
  noise: { amplitude: 0.01, seed: 1 }
initial:
  seeds: [{ at: [0, 0], radius: radius }]
  # A jump in temperature, which the grid cannot resolve, would give the arms an uneven start.
  temperature: -undercooling * (1 - exp(-max(hypot(x, y) - radius, 0) / 40))
time: { end: 2.6e5 }
output: { every: 1e4 }
measure:
  tip: { tipPosition: { direction: [0, 1] } }
  slantedTip: { tipPosition: { direction: [sqrt(3), 1] } }
  evenness: { formula: slantedTip / tip }
  drift: { balance: energy }
expect:
  - { measure: evenness, value: 1, within: 5%, full: true, source: The six arms differ only by noise and the grid }
  - { measure: drift, below: 0.01, full: true, source: Conservation of energy }
