meltfront: 1
title: A circle and a sphere shrink by their curvature
description: With speed -g curvature, R^2 falls at the rate 2 g for a circle and 4 g for a sphere.
source: Exact solution
# Each run ends at a radius of 0.16, just over ten cells.
parameters: { g: 1, rate: 2 }
domain: { size: [0.5, 1], origin: [0, -0.5], cells: [32, 64] }
front: { speed: -g * curvature }
initial: { seeds: [{ at: [0, 0.013], radius: 0.4 }] }
time: { end: (0.4^2 - 0.16^2) / (rate * g) }
measure:
  error: { max: "abs(hypot(x, y - 0.013) / sqrt(0.4^2 - rate * g * t) - 1)", along: front }
expect:
  - { measure: error, below: 0.005, source: Exact solution }
  - { measure: error, below: 0.005, source: Exact solution, set: { domain.geometry: axisymmetric, parameters.rate: 4 } }
