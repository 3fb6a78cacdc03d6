meltfront: 1
title: The curvature of a circle
description: A front at rest. Its curvature is compared with 1 / radius wherever it crosses the grid.
source: Li & Shopple (2011)
# The level set is first taken as written, an exact distance, and then as redistancing makes it.
parameters: { n: 32 }
domain: { size: [1, 1], cells: [n, n] }
front: { velocity: [0, 0], reinitialiseEvery: 0 }
initial: { solid: "hypot(x - 0.5, y - 0.5) - 0.25" }
time: { end: 1 }
measure:
  error: { max: abs(curvature / 4 - 1), along: front }
expect:
  - &error { measure: error, below: 1.0e-2, source: "Li & Shopple's stencil, computed for this circle" }
  - { measure: error, order: 3.2, within: 1.4, source: "At least 1.8, and at best the stencil's fourth order" }
  - { <<: *error, below: 6.9e-4, set: { parameters.n: 128 } }
  - { <<: *error, set: { front.reinitialiseEvery: 1 } }
  - { <<: *error, below: 2.8e-3, set: { front.reinitialiseEvery: 1, parameters.n: 64 } }
  - { <<: *error, below: 6.9e-4, set: { front.reinitialiseEvery: 1, parameters.n: 128 } }
