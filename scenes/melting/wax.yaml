meltfront: 1
title: Wax melting from a hot wall
description: At Pr 50 thin boundary layers carry the heat, and the melt eats along the top.
source: Case 3 of the comparison exercise of Bertrand et al. (1999)
parameters: { Ra: 1e7, Pr: 50, Ste: 0.1 }
domain: { size: [1, 1], cells: [96, 96] }
material:
  density: 1
  heatCapacity: 1
  conductivity: 1
  latentHeat: 1 / Ste
  meltingPoint: 0
  viscosity: Pr
  thermalExpansion: 1
flow: { gravity: [0, -Ra * Pr] }
initial: { temperature: 0, liquidFraction: 0 }
boundaries:
  left: { temperature: 1 }
time: { end: 0.1 }
output: { every: 0.005 }
measure:
  melted: { mean: liquidFraction }
  nusselt: { wallHeatFlux: left }
expect:
  - &correlation
    measure: nusselt
    time: 0.005
    value: >-
      (2 * Ste * t)^-0.5 + (0.35 * Ra^0.25 - (2 * Ste * t)^-0.5) / sqrt(1 + (0.0175 * Ra^0.75 * (Ste * t)^1.5)^-2)
    within: 15%
    source: Correlation of Jany & Bejan (1988)
  - { <<: *correlation, time: 0.02, full: true }
  - { <<: *correlation, time: 0.06, full: true }
  - { <<: *correlation, time: 0.1, full: true }
