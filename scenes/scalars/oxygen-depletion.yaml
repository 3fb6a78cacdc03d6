meltfront: 1
title: Oxygen running out in tissue
description: Tissue consumes oxygen at a fixed rate after its surface is sealed. The edge of the supplied layer retreats until none is left.
source: Mitchell & Vynnycky (2015), The oxygen diffusion problem, Appl. Math. Model.
domain: { size: [1, 0.1], cells: [200, 1] }
scalars:
  c: { initial: (1 - x)^2 / 2, diffusivity: 1, source: -1, minimum: 0, boundaries: { right: { value: 0 } } }
time: { end: 0.2 }
output: { every: 0.01 }
measure:
  surface: { value: c, at: [0, 0] }
  extinction: { timeOf: surface, reaches: 0 }
  # c is (edge - x)^2 / 2 just inside the edge.
  edge: { max: (c > 2e-5 and c < 1e-4) * (x + sqrt(2 * abs(c))) }
  imbalance: { balance: c }
expect:
  - {
      measure: extinction,
      value: 0.197435,
      within: 1e-4,
      source: &paper "Mitchell & Vynnycky (2015), table 5",
      full: true,
    }
  - { measure: extinction, value: 0.197435, within: 1e-4, source: *paper, set: { time.scheme: explicit }, full: true }
  - { measure: extinction, value: 0.197435, within: 1e-4, source: *paper, set: { domain.cells: [50, 1] } }
  - {
      measure: surface,
      time: 0.04,
      value: 0.274324,
      within: 1e-4,
      source: &reference "Independent float64 run, 800 cells",
      full: true,
    }
  - { measure: surface, time: 0.1, value: 0.143177, within: 1e-4, source: *reference, full: true }
  - { measure: surface, time: 0.12, value: 0.109129, within: 1e-4, source: *reference, full: true }
  - { measure: surface, time: 0.15, value: 0.063078, within: 1e-4, source: *reference, full: true }
  - { measure: surface, time: 0.19, value: 0.009021, within: 1e-4, source: *reference, full: true }
  - { measure: edge, time: 0.04, value: 0.9992, within: 0.003, source: *reference, full: true }
  - { measure: edge, time: 0.1, value: 0.935, within: 0.003, source: *reference, full: true }
  - { measure: edge, time: 0.12, value: 0.8791, within: 0.003, source: *reference, full: true }
  - { measure: edge, time: 0.15, value: 0.7467, within: 0.003, source: *reference, full: true }
  - { measure: edge, time: 0.19, value: 0.346, within: 0.003, source: *reference, full: true }
