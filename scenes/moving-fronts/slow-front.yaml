meltfront: 1
title: A slow front
description: A disk of four cells' radius and one of six grow by three cells in 1500 steps. Reinitialising must not move them.
source: Exact solution
# Lengths are cells. Two runs that are each within 0.05 of the exact front are within 0.1 of each other.
# At gap = 8 the disks overlap, and meet in two sharp notches.
parameters: { gap: 19 }
domain: { size: [40, 24], origin: [-11.3, -11.8], cells: [40, 24] }
front: { speed: 0.002, reinitialiseEvery: 1 }
initial: { seeds: [{ at: [0, 0], radius: 6 }, { at: [gap, 1], radius: 4 }] }
time: { end: 1500, step: 1 }
measure:
  error: { max: &error "abs(min(hypot(x, y) - 6, hypot(x - gap, y - 1) - 4) - 0.002 * t)", along: front }
  average: { mean: *error, along: front }
expect:
  - &often { measure: error, below: 0.05, source: Exact solution }
  - { <<: *often, full: true, set: { front.reinitialiseEvery: 400 } }
  - { <<: *often, measure: average, full: true, set: &notched { parameters.gap: 8 } }
  - { measure: error, value: 0, gate: false, full: true, source: "Exact solution, in the notches", set: *notched }
