meltfront: 1
title: Frank's disk
description: A disk grows into an undercooled melt with no surface energy. The run is short, because it is unstable.
source: Frank's similarity solution (1950), entered at its time 1
# The radius is S sqrt(1 + t), where undercooling = (S^2 / 4) exp(S^2 / 4) E1(S^2 / 4).
parameters: { undercooling: 0.5, S: 1.562124 }
domain: { size: [8, 8], cells: [64, 64] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front: { method: level-set }
initial:
  solid: hypot(x, y) - S
  # The exponential integral E1(r^2 / 4), by its continued fraction.
  temperature: >-
    hypot(x, y) < S ? 0 : -undercooling + S^2 * exp((S^2 - x^2 - y^2) / 4) /
    (x^2 + y^2 + 4 - 16 / (x^2 + y^2 + 12 - 64 / (x^2 + y^2 + 20 - 144 / (x^2 + y^2 + 28 - 256 /
    (x^2 + y^2 + 36 - 400 / (x^2 + y^2 + 44 - 576 / (x^2 + y^2 + 52 - 784 / (x^2 + y^2 + 60 - 1024 /
    (x^2 + y^2 + 68 - 1296 / (x^2 + y^2 + 76 - 1600 / (x^2 + y^2 + 84 - 1936 / (x^2 + y^2 + 92 - 2304 /
    (x^2 + y^2 + 100 - 2704 / (x^2 + y^2 + 108 - 3136 / (x^2 + y^2 + 116 - 3600 / (x^2 + y^2 + 124))))))))))))))))
time: { end: 0.25 }
measure:
  area: { integral: solidFraction }
  error: { formula: abs(sqrt(4 * area / pi) / (S * sqrt(1 + t)) - 1) }
expect:
  - { measure: error, below: 1.1e-3, source: &exact "Frank's solution" }
  - &order { measure: error, order: 2, within: 0.2, source: *exact }
  - { <<: *order, set: { domain.cells: [128, 128] }, full: true }
