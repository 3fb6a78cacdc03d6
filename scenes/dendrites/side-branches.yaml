meltfront: 1
title: A side-branching dendrite
description: A fourfold crystal grows into an undercooled melt, and a little noise at its tips grows into side branches.
source: A showpiece with assumed inputs; lengths are in d0 and times in d0^2 / D
parameters: { undercooling: 0.6, radius: 70 }
domain: { size: [14336, 14336], origin: [-7168, -7168], cells: [1024, 1024] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 1
  anisotropy: { strength: 0.025, fold: 4, angle: 45 deg }
  noise: { amplitude: 0.007, seed: 1 }
initial:
  seeds: [{ at: [0, 0], radius: radius }]
  temperature: "hypot(x, y) < radius ? 0 : -undercooling"
time: { end: 6.4e5 }
output: { every: 2e4 }
measure:
  tip: { tipPosition: { direction: [1, 1] } }
  otherTip: { tipPosition: { direction: [-1, 1] } }
  evenness: { formula: otherTip / tip }
  solid: { mean: solidFraction }
  length: { length: front }
  drift: { balance: energy }
expect:
  - { measure: evenness, value: 1, within: 3%, full: true, source: The four arms differ only by noise }
  - { measure: drift, below: 0.01, full: true, source: Conservation of energy }
