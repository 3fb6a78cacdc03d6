meltfront: 1
title: A star shrinks by its curvature
description: With speed -g curvature any closed curve loses area at the rate 2 pi g, and becomes round.
source: Exact solution, since the curvature of a closed curve adds up to 2 pi
parameters: { g: 1 }
domain: { size: [1, 1], origin: [-0.5, -0.5], cells: [80, 80] }
front: { speed: -g * curvature }
initial: { solid: "hypot(x, y) - 0.3 - 0.1 * cos(5 * atan2(y, x))" }
time: { end: 0.02 }
output: { every: 0.001 }
measure:
  area: { integral: solidFraction }
  loss: { formula: (0.095 * pi - area) / t }
expect:
  - { measure: loss, time: 0.005, value: 2 * pi * g, within: 1%, source: Exact solution }
  - { measure: loss, value: 2 * pi * g, within: 1%, source: Exact solution }
