meltfront: 1
title: A dumbbell pinches off
description: Two spheres joined by a rod shrink by their curvature. The rod goes first, as a cylinder would.
source: Exact solution for a cylinder, R^2 = R0^2 - 2 t, which vanishes at t = 0.005
domain: { geometry: axisymmetric, size: [0.4, 2], origin: [0, -1], cells: [32, 160] }
front: { speed: -curvature }
initial: { solid: "min(hypot(r, abs(z) - 0.65) - 0.3, max(r - 0.1, abs(z) - 0.65))" }
time: { end: 0.008 }
output: { every: 0.0004 }
measure:
  bodies: { count: solid }
  neck: { frontDistance: { from: [0, 0], direction: [1, 0] } }
expect:
  - { measure: neck, time: 0.0032, value: 0.06, within: 1%, full: true, source: &exact Exact solution for a cylinder }
  - { measure: bodies, time: 0.0048, value: 1, within: 0.1, full: true, source: *exact }
  - { measure: bodies, time: 0.0052, value: 2, within: 0.1, full: true, source: *exact }
  - { measure: bodies, value: 2, within: 0.1, full: true, source: The spheres last until t = 0.0225 }
