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
  # Early on heat is only conducted. 0.220016 is Neumann's root for Ste = 0.1.
  - { measure: melted, time: 0.005, value: 2 * 0.220016 * sqrt(t), within: 1%, source: Neumann's solution }
  # The wall's flux moves in steps as each cell melts: by 20% while the melt is three cells wide, as at t = 0.005.
  - &correlation
    measure: nusselt
    time: 0.02
    full: true
    value: >-
      (2 * Ste * t)^-0.5 + (0.35 * Ra^0.25 - (2 * Ste * t)^-0.5) / sqrt(1 + (0.0175 * Ra^0.75 * (Ste * t)^1.5)^-2)
    within: 15%
    source: Correlation of Jany & Bejan (1988)
  - { <<: *correlation, time: 0.06 }
  - { <<: *correlation, time: 0.1 }
