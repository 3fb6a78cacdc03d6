meltfront: 1
title: Solvation of three atoms
description: One loose front closes in on three atoms and breaks in two. Its energy falls all the way.
source: Li & Shopple (2011)
# Each term is (s / r)^12 - (s / r)^6, written as a square so that r appears once.
# The starting circle is assumed: it passes at least 1.5 s from each atom.
parameters: { tension: 1e-4, density: 0.5 }
domain: { size: [1, 1], cells: [96, 96] }
front:
  speed: >-
    -tension * curvature + 4 * density * (
    0.005 * ((0.15^6 / ((x - 0.3)^2 + (y - 0.35)^2)^3 - 0.5)^2 - 0.25)
    + 0.005 * ((0.15^6 / ((x - 0.6)^2 + (y - 0.65)^2)^3 - 0.5)^2 - 0.25)
    + 0.003 * ((0.1^6 / ((x - 0.5)^2 + (y - 0.2)^2)^3 - 0.5)^2 - 0.25))
initial: { seeds: [{ at: [0.47, 0.47], radius: 0.45 }] }
time: { end: 600 }
output: { every: 5 }
measure:
  bodies: { count: solid }
  length: { length: front }
  potential:
    integral: >-
      if(liquidFraction > 0, liquidFraction * 4 * (
      0.005 * ((0.15^6 / ((x - 0.3)^2 + (y - 0.35)^2)^3 - 0.5)^2 - 0.25)
      + 0.005 * ((0.15^6 / ((x - 0.6)^2 + (y - 0.65)^2)^3 - 0.5)^2 - 0.25)
      + 0.003 * ((0.1^6 / ((x - 0.5)^2 + (y - 0.2)^2)^3 - 0.5)^2 - 0.25)), 0)
  energy: { formula: tension * length + density * potential }
  rise: { largestRise: energy }
expect:
  - { measure: bodies, value: 2, within: 0.1, full: true, source: "Li & Shopple (2011): the front breaks up" }
  - { measure: rise, below: 1e-3, full: true, source: The motion is the energy's steepest descent }
