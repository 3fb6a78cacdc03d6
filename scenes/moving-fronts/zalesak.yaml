meltfront: 1
title: Zalesak's disk
description: A slotted disk is carried once round the middle of the box, and should come back as it was.
source: Zalesak's test, with the dimensions of Enright et al. (2002), both second-hand
parameters: { n: 100, exactArea: 0.05822 }
domain: { size: [1, 1], cells: [n, n] }
front: { velocity: [2 * pi * (0.5 - y), 2 * pi * (x - 0.5)] }
initial: { solid: "max(hypot(x - 0.5, y - 0.75) - 0.15, min(0.025 - abs(x - 0.5), 0.85 - y))" }
time: { end: 1 }
output: { every: 0.125 }
measure:
  area: { integral: solidFraction }
  # The area that is in one of the first and the last shape but not in both.
  misplaced:
    integral: abs(liquidFraction - clamp(0.5 + n * max(hypot(x - 0.5, y - 0.75) - 0.15, min(0.025 - abs(x - 0.5), 0.85 - y)), 0, 1))
  shapeError: { formula: misplaced / exactArea }
expect:
  - {
      measure: shapeError,
      below: 0.048,
      source: &peer "1.5 times the error of a separate WENO5 code that never reinitialises",
    }
  - { measure: shapeError, below: 0.048, full: true, source: *peer, set: { front.reinitialiseEvery: 0 } }
  - { measure: shapeError, below: 0.0129, full: true, source: *peer, set: { parameters.n: 200 } }
