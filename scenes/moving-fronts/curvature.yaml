meltfront: 1
title: The curvature of a circle
description: A front at rest. Its curvature is compared with 1 / radius wherever it crosses the grid.
source: Li & Shopple (2011)
domain: { size: [1, 1], cells: [32, 32] }
front: { speed: 0 }
initial: { solid: "hypot(x - 0.5, y - 0.5) - 0.25" }
time: { end: 1 }
measure:
  error: { max: abs(curvature / 4 - 1), along: front }
expect:
  - { measure: error, below: 1.0e-2, source: &stencil "Li & Shopple's stencil, computed for this circle" }
  - { measure: error, below: 2.8e-3, source: *stencil, set: { domain.cells: [64, 64] } }
  - { measure: error, below: 6.9e-4, source: *stencil, set: { domain.cells: [128, 128] } }
  - { measure: error, order: 2, within: 0.2, source: &order Second order }
  - { measure: error, order: 2, within: 0.2, source: *order, set: { domain.cells: [64, 64] } }
