meltfront: 1
title: A flat front held back by kinetics
description: A melt so cold that its latent heat cannot warm it to the melting point freezes at a constant speed.
source: The travelling wave of the Stefan problem with linear kinetics
# The solid is left at (1 - undercooling) / solidCapacity, and that is -kinetics x speed.
parameters: { undercooling: 1.5, kinetics: 1, solidCapacity: 1 }
domain: { size: [24, 0.25], cells: [96, 1] }
material:
  density: 1
  heatCapacity: { solid: solidCapacity, liquid: 1 }
  conductivity: { solid: 1.5, liquid: 1 }
  latentHeat: 1
  meltingPoint: 0
front: { method: level-set, kinetics: kinetics, window: { follow: right, at: 10 } }
initial: { solid: x - 2, temperature: -undercooling }
time: { end: 80 }
output: { every: 5 }
measure:
  speed: { tipSpeed: { direction: [1, 0] }, after: 70 }
expect:
  - &wave
    measure: speed
    value: (undercooling - 1) / (solidCapacity * kinetics)
    within: 1%
    source: The travelling wave
  - { <<: *wave, set: { parameters: { undercooling: 3, kinetics: 2, solidCapacity: 2 } } }
