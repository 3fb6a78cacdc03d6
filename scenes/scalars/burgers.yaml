meltfront: 1
title: Burgers' equation
description: A field carries itself towards a wall whose value falls.
source: Ibrahim, Vuik, Vermolen & Hegen (2008), Numerical methods for industrial flow problems, TU Delft report 08-13
domain: { size: [1, 0.1], cells: [100, 1] }
scalars:
  u:
    initial: 1 + (exp(x) - 1) / (e - 1)
    diffusivity: 1
    flux: [u^2 / 2, 0]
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
      value: 1.34169,
      within: 5e-4,
      source: &reference "Independent float64 run, 200 intervals",
    }
  - { measure: middle, time: 0.5, value: 1.21555, within: 5e-4, source: *reference }
  - { measure: middle, time: 1, value: 1.04475, within: 5e-4, source: *reference }
