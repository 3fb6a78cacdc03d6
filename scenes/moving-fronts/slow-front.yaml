meltfront: 1
title: A slow front
description: A star grows by three cells in 1500 steps. Reinitialising it at every step must not move it.
source: Exact solution
# The star is the union of five disks, so the exact front is known. Its notches are the hard part.
domain: { size: [32, 32], origin: [0, 0], cells: [32, 32] }
front: { speed: 0.002, reinitialiseEvery: 1 }
initial: { solid: "min(hypot(x - 12.3, y - 14.1) - 6, hypot(x - 20.4, y - 18.2) - 4)" }
time: { end: 1500, step: 1 }
measure:
  error: { max: "abs(min(hypot(x - 12.3, y - 14.1) - 6, hypot(x - 20.4, y - 18.2) - 4) - 0.002 * t)", along: front }
  average: { mean: "abs(min(hypot(x - 12.3, y - 14.1) - 6, hypot(x - 20.4, y - 18.2) - 4) - 0.002 * t)", along: front }
expect:
  - { measure: error, below: 0.05, source: Exact solution }
  - { measure: average, below: 0.05, source: Exact solution }
  - { measure: error, below: 0.05, source: Exact solution, set: { front.reinitialiseEvery: 500 } }
  - { measure: average, below: 0.05, source: Exact solution, set: { front.reinitialiseEvery: 500 } }
