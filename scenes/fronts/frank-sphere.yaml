meltfront: 1
title: Frank's sphere
description: A sphere on the axis grows into an undercooled melt with no surface energy.
source: Frank's similarity solution (1950), entered at its time 1
# The radius is S sqrt(1 + t), where undercooling = (S^3 / 2) exp(S^2 / 4) F(S)
# and F(s) = exp(-s^2 / 4) / s - sqrt(pi) / 2 erfc(s / 2).
parameters: { undercooling: 0.5, S: 2.076034 }
domain: { size: [8, 8], cells: [64, 64], geometry: axisymmetric }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front: { method: level-set }
initial:
  solid: hypot(r, z) - S
  temperature: >-
    hypot(r, z) < S ? 0 : -undercooling + S^3 / 2 * exp(S^2 / 4) *
    (exp(-(r^2 + z^2) / 4) / hypot(r, z) - sqrt(pi) / 2 * erfc(hypot(r, z) / 2))
time: { end: 0.25 }
measure:
  volume: { integral: solidFraction }
  error: { formula: abs((1.5 * volume / pi)^(1 / 3) / (S * sqrt(1 + t)) - 1) }
expect:
  - { measure: error, below: 2e-3, source: &exact "Frank's solution" }
  - &order { measure: error, order: 2, within: 0.2, source: *exact }
  - { <<: *order, set: { domain.cells: [128, 128] }, full: true }
