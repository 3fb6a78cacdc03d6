meltfront: 1
title: Solvation of two rods
description: Close rods share one cavity and distant ones have two. In between, the start decides.
source: &paper Li & Shopple (2011)
# Each term is (s / r)^12 - (s / r)^6, written as a square so that r appears once.
# The paper does not give the spacing of the atoms along a rod. At the assumed 0.06 a wet gap starts to pay for its
# two surfaces at d = 2.4 s, where the paper's bistable range begins. The box is the upper half of the unit square.
parameters: { tension: 3.5e-4, density: 0.5, e: 0.0062, s: 0.1, d: 0.32 }
domain: { size: [1, 0.5], origin: [-0.5, 0], cells: [96, 48] }
front:
  speed: >-
    -tension * curvature + 4 * density * e * (
    ((s^6 / ((x - d / 2)^2 + (y + 0.24)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - d / 2)^2 + (y + 0.18)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - d / 2)^2 + (y + 0.12)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - d / 2)^2 + (y + 0.06)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - d / 2)^2 + y^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - d / 2)^2 + (y - 0.06)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - d / 2)^2 + (y - 0.12)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - d / 2)^2 + (y - 0.18)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - d / 2)^2 + (y - 0.24)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + d / 2)^2 + (y + 0.24)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + d / 2)^2 + (y + 0.18)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + d / 2)^2 + (y + 0.12)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + d / 2)^2 + (y + 0.06)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + d / 2)^2 + y^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + d / 2)^2 + (y - 0.06)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + d / 2)^2 + (y - 0.12)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + d / 2)^2 + (y - 0.18)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + d / 2)^2 + (y - 0.24)^2)^3 - 0.5)^2 - 0.25))
initial: { solid: "max(abs(x) - d / 2 - 0.15, y - 0.39)" }
time: { end: 300 }
output: { every: 10 }
measure:
  bodies: { count: solid }
  length: { length: front }
  potential:
    integral: >-
      if(liquidFraction > 0, liquidFraction * 4 * e * (
      ((s^6 / ((x - d / 2)^2 + (y + 0.24)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - d / 2)^2 + (y + 0.18)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - d / 2)^2 + (y + 0.12)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - d / 2)^2 + (y + 0.06)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - d / 2)^2 + y^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - d / 2)^2 + (y - 0.06)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - d / 2)^2 + (y - 0.12)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - d / 2)^2 + (y - 0.18)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - d / 2)^2 + (y - 0.24)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + d / 2)^2 + (y + 0.24)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + d / 2)^2 + (y + 0.18)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + d / 2)^2 + (y + 0.12)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + d / 2)^2 + (y + 0.06)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + d / 2)^2 + y^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + d / 2)^2 + (y - 0.06)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + d / 2)^2 + (y - 0.12)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + d / 2)^2 + (y - 0.18)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + d / 2)^2 + (y - 0.24)^2)^3 - 0.5)^2 - 0.25)), 0)
  energy: { formula: tension * length + density * potential }
  rise: { largestRise: energy }
expect:
  - { measure: bodies, value: 1, within: 0.1, full: true, source: *paper }
  - measure: bodies
    value: 2
    within: 0.1
    full: true
    source: *paper
    set: { initial.solid: &tight "hypot(abs(x) - d / 2, max(y - 0.24, 0)) - 0.048" }
  - { measure: bodies, value: 1, within: 0.1, full: true, source: *paper, set: { parameters.d: 0.22 } }
  - {
      measure: bodies,
      value: 1,
      within: 0.1,
      full: true,
      source: *paper,
      set: { parameters.d: 0.22, initial.solid: *tight },
    }
  - { measure: bodies, value: 2, within: 0.1, full: true, source: *paper, set: { parameters.d: 0.42 } }
  - {
      measure: bodies,
      value: 2,
      within: 0.1,
      full: true,
      source: *paper,
      set: { parameters.d: 0.42, initial.solid: *tight },
    }
  # The paper has one body at 2.2 s. From a tight start the model cannot: all along the midplane U < 0, so two convex
  # fronts that neared it would draw back.
  - { measure: bodies, value: 1, gate: false, full: true, source: *paper, set: { parameters.d: 0.22, initial.solid: *tight } }
