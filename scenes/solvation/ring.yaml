meltfront: 1
title: Solvation of a ring of atoms
description: The middle of a ring stays dry if the front starts outside it, and stays wet if it starts wet.
source: Li & Shopple (2011)
# Each term is (s / r)^12 - (s / r)^6, written as a square so that r appears once.
# The paper gives no parameters for the ring: these are assumed from its rods. The box is a quarter of the unit square.
parameters: { tension: 3.5e-4, density: 0.5, e: 0.0062, s: 0.1, hole: -1 }
domain: { size: [0.5, 0.5], cells: [48, 48] }
front:
  speed: >-
    -tension * curvature + 4 * density * e * (
    ((s^6 / ((x - 0.25)^2 + y^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - 0.176777)^2 + (y - 0.176777)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / (x^2 + (y - 0.25)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + 0.176777)^2 + (y - 0.176777)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + 0.25)^2 + y^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x + 0.176777)^2 + (y + 0.176777)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / (x^2 + (y + 0.25)^2)^3 - 0.5)^2 - 0.25)
    + ((s^6 / ((x - 0.176777)^2 + (y + 0.176777)^2)^3 - 0.5)^2 - 0.25))
initial: { solid: "max(hypot(x, y) - 0.42, hole - hypot(x, y))" }
time: { end: 200 }
output: { every: 5 }
measure:
  bodies: { count: solid }
  waters: { count: liquid }
  length: { length: front }
  potential:
    integral: >-
      if(liquidFraction > 0, liquidFraction * 4 * e * (
      ((s^6 / ((x - 0.25)^2 + y^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - 0.176777)^2 + (y - 0.176777)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / (x^2 + (y - 0.25)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + 0.176777)^2 + (y - 0.176777)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + 0.25)^2 + y^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x + 0.176777)^2 + (y + 0.176777)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / (x^2 + (y + 0.25)^2)^3 - 0.5)^2 - 0.25)
      + ((s^6 / ((x - 0.176777)^2 + (y + 0.176777)^2)^3 - 0.5)^2 - 0.25)), 0)
  energy: { formula: tension * length + density * potential }
  rise: { largestRise: energy }
expect:
  - { measure: waters, value: 1, within: 0.1, full: true, source: "Li & Shopple (2011): a dry centre" }
  - {
      measure: waters,
      value: 2,
      within: 0.1,
      full: true,
      source: "Li & Shopple (2011): a wet centre",
      set: &wet { parameters.hole: 0.17 },
    }
  - { measure: bodies, value: 1, within: 0.1, full: true, source: "Li & Shopple (2011): a ring", set: *wet }
