meltfront: 1
title: Solvation of one atom
description: Surface tension pulls the solvent in, and the atom's Lennard-Jones potential U holds it off. The solid is the solute.
source: Li & Shopple (2011)
# At rest tension / R = density U(R). The energy G is tension x length + density x the integral of U over the solvent.
# The box is a quarter of the unit square; `tail` is the integral of U over the plane outside that square.
parameters:
  tension: 1e-4
  density: 0.5
  e: 0.005
  s: 0.15
  start: 0.225
  tail: -4 * e * s^6 * 32 * (3 * pi / 32 + 1 / 4)
domain: { size: [0.5, 0.5], cells: [128, 128] }
front:
  speed: -tension * curvature + density * 4 * e * ((s / hypot(x, y))^12 - (s / hypot(x, y))^6)
initial: { seeds: [{ at: [0, 0], radius: start }] }
time: { end: 80 }
output: { every: 2 }
measure:
  radius: { mean: "hypot(x, y)", along: front }
  length: { length: front }
  potential: { integral: "liquidFraction * 4 * e * ((s / hypot(x, y))^12 - (s / hypot(x, y))^6)" }
  energy: { formula: 4 * tension * length + density * (4 * potential + tail) }
expect:
  - &radius { measure: radius, value: 0.148472, within: 0.2%, source: Exact solution }
  - &energy { measure: energy, value: -1.1830e-4, within: 1%, source: Exact solution }
  - { <<: *radius, full: true, set: &tight { parameters.start: 0.07 } }
  - { <<: *energy, full: true, set: *tight }
