meltfront: 1
title: Convection towards a falling value
description: A steady profile of convection and diffusion flattens as the value at its outlet falls.
source: Ibrahim, Vuik, Vermolen & Hegen (2008), Numerical methods for industrial flow problems, TU Delft report 08-13
domain: { size: [1, 0.1], cells: [100, 1] }
scalars:
  u:
    initial: 1 + (exp(x) - 1) / (e - 1)
    diffusivity: 1
    velocity: [1, 0]
    boundaries: { left: { value: 1 }, right: { value: 2 - t } }
time: { end: 1 }
output: { every: 0.1 }
measure:
  middle: { value: u, at: [0.5, 0] }
  imbalance: { balance: u }
expect:
  - {
      measure: middle,
      time: 0.1,
      value: 1.36865,
      within: 5e-4,
      source: &reference "Independent float64 run, 200 intervals",
    }
  - { measure: middle, time: 0.5, value: 1.23470, within: 5e-4, source: *reference }
  - { measure: middle, time: 1, value: 1.04623, within: 5e-4, source: *reference }
