meltfront: 1
title: A disk in a vortex
description: A vortex draws a disk out into a spiral, then runs backwards. What became thinner than a cell does not return.
source: The reversing vortex, with the dimensions of Enright et al. (2002), second-hand
parameters: { n: 128, period: 2 }
domain: { size: [1, 1], cells: [n, n] }
front:
  velocity:
    - -sin(pi * x)^2 * sin(2 * pi * y) * cos(pi * t / period)
    - sin(pi * y)^2 * sin(2 * pi * x) * cos(pi * t / period)
initial: { seeds: [{ at: [0.5, 0.75], radius: 0.15 }] }
time: { end: period }
output: { every: period / 8 }
measure:
  area: { integral: solidFraction }
  # The area that is in one of the first and the last shape but not in both, in two ways: the first suits
  # errors far below a cell, and the second large ones.
  offset: { integral: "abs(hypot(x - 0.5, y - 0.75) - 0.15)", along: front }
  misplaced: { integral: "abs(liquidFraction - clamp(0.5 + n * (hypot(x - 0.5, y - 0.75) - 0.15), 0, 1))" }
  smallError: { formula: offset / (pi * 0.15^2) }
  largeError: { formula: misplaced / (pi * 0.15^2) }
expect:
  - measure: smallError
    below: 0.0009
    source: &peer 1.5 times the error of a separate WENO5 code that never reinitialises
    set: { front.reinitialiseEvery: 0 }
  - {
      measure: smallError,
      value: 0.0006,
      gate: false,
      full: true,
      source: "That code's error; this run does reinitialise",
    }
  - { measure: largeError, below: 0.474, full: true, source: *peer, set: { parameters.period: 8 } }
  - {
      measure: largeError,
      below: 0.474,
      full: true,
      source: *peer,
      set: { parameters.period: 8, front.reinitialiseEvery: 0 },
    }
  - { measure: largeError, below: 0.096, full: true, source: *peer, set: { parameters.period: 8, parameters.n: 256 } }
