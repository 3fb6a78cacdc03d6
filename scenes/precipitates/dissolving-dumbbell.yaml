meltfront: 1
title: A dumbbell pinches off as it dissolves
description: >
  The rod between two spheres goes first, then the smaller sphere, then the larger. The source's cube is replaced by a
  cylinder of the same volume.
source: den Ouden (2015), Mathematical modelling of nucleating and growing precipitates, chapter 5, the dumbbell
domain: { size: [1 / sqrt(pi), 1], origin: [0, -0.5], cells: [36, 64], geometry: axisymmetric }
precipitate:
  solubility: 1
  solutes:
    # Assumed: the source does not give the content.
    c: { initial: 0, content: 3, diffusivity: sqrt(2), reactionRate: 1e3 }
initial:
  solid: min(hypot(r, z + 0.275) - 0.15, hypot(r, z - 0.21) - 0.2, max(r - 0.05, abs(z + 0.03) - 0.24))
# The times in the lines below follow from this run, since they depend on the assumed content.
time: { end: 0.03 }
output: { every: 0.001 }
measure:
  bodies: { count: solid }
  volume: { integral: solidFraction }
  solute: { integral: c }
  balance: { balance: c }
expect:
  - { measure: bodies, time: 0, value: 1, within: 0, source: The start }
  - {
      measure: bodies,
      time: 0.008,
      value: 2,
      within: 0,
      source: "The rod pinches off, as in the source's section 5.4.5",
    }
  - {
      measure: bodies,
      time: 0.02,
      value: 1,
      within: 0,
      full: true,
      source: "One of the two parts goes first, likewise",
    }
  - { measure: bodies, value: 0, within: 0, full: true, source: The matrix can hold it all }
  - { measure: balance, time: 0.008, below: 1e-4, source: Conservation }
