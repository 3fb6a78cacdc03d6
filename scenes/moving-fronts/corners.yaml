meltfront: 1
title: A speed that depends on direction makes corners
description: The fast directions of a growing disk grow out of existence, and leave corners between the slow ones.
source: Exact solution by Hopf's formula
# A convex front at time t is the set where x.n <= radius + t V(n) for every direction n.
domain: { size: [1, 1], origin: [0, 0], cells: [64, 64] }
front: { speed: 1 - 0.3 * cos(4 * theta) }
initial: { seeds: [{ at: [0, 0], radius: 0.2 }] }
time: { end: 0.8 }
output: { every: 0.1 }
measure:
  face: { frontDistance: { from: [0, 0], direction: [1, 0] } }
  corner: { frontDistance: { from: [0, 0], direction: [1, 1] } }
expect:
  - { measure: face, value: 0.76, within: 0.5%, source: Hopf's formula }
  - { measure: corner, value: 0.99600, within: 2%, source: Hopf's formula }
