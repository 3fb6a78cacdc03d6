meltfront: 1
title: A growing square sends out fingers
description: >
  With a fast reaction the corners of a growing particle reach richer matrix and run ahead. A slow reaction keeps it
  compact, and capillarity damps the fingers. Their finer shape depends on the grid.
source: den Ouden (2015), Mathematical modelling of nucleating and growing precipitates, chapter 5, the growing square
parameters: { rate: 1e3, zeta: 10^-4 }
domain: { size: [1, 1], origin: [-0.5, -0.5], cells: [64, 64] }
precipitate:
  solubility: 0.2
  solutes:
    c: { initial: 0.3, content: 0.45, diffusivity: 1, reactionRate: rate }
front: { capillaryLength: zeta }
initial: { solid: abs(x) + abs(y) - 0.05 }
time: { end: 0.1 }
output: { every: 0.005 }
measure:
  area: { integral: solidFraction }
  perimeter: { length: front }
  # 1 for a disc, and 4 / pi for a square.
  raggedness: { formula: perimeter^2 / (4 * pi * area) }
  balance: { balance: c }
expect:
  - { measure: raggedness, above: 4 / pi, full: true, source: "Fingers, as in the source's section 5.4.3" }
  - { measure: area, below: 0.403, full: true, source: "The balance of solute, at equilibrium" }
  - { measure: balance, below: 1e-4, source: Conservation, full: true }
  - {
      measure: raggedness,
      below: 4 / pi,
      set: { parameters.rate: 1, parameters.zeta: 0 },
      source: "No fingers, likewise",
    }
