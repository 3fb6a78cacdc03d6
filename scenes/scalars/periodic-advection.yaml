meltfront: 1
title: Once round a periodic square
description: A smooth wave and a sharp wedge travel along the diagonal and return to where they began.
source: Wille (2009), Discontinuous Galerkin applied to a generic two-phase flow model in a porous medium, TU Delft
domain: { size: [1, 1], cells: [64, 64] }
boundaries: { left: periodic, right: periodic, bottom: periodic, top: periodic }
scalars:
  wedge: { initial: 5 * (x + y < 0.999), velocity: [1, 1] }
  wave: { initial: 5 + sin(2 * pi * x) * sin(2 * pi * y), velocity: [1, 1] }
time: { end: 1 }
measure:
  waveError: { mean: abs(wave - 5 - sin(2 * pi * (x - t)) * sin(2 * pi * (y - t))) }
  overshoot: { max: "max(wedge - 5, -wedge)" }
  imbalance: { balance: wedge }
expect:
  - { measure: overshoot, below: 1e-5, source: The maximum principle, full: true }
  - { measure: waveError, order: 2, within: 0.2, source: Exact translation, full: true }
  - measure: overshoot
    below: 1e-5
    source: The maximum principle, for a step in one dimension
    set: &line
      domain.cells: [200, 1]
      scalars:
        {
          wedge: { initial: "x < 0.5 ? 5 : 1", velocity: [1, 0] },
          wave: { initial: 5 + sin(2 * pi * x), velocity: [1, 0] },
        }
      measure.overshoot.max: max(wedge - 5, 1 - wedge)
      measure.waveError.mean: abs(wave - 5 - sin(2 * pi * (x - t)))
  - { measure: waveError, below: 1e-3, source: "Exact translation; the bound is a regression value", set: *line }
  - measure: waveError
    below: 0.05
    source: Exact translation of six waves; the bound is a regression value
    set:
      domain.cells: [200, 1]
      scalars:
        {
          wedge: { initial: 5 * (x < 0.5), velocity: [1, 0] },
          wave: { initial: 5 + sin(12 * pi * x), velocity: [1, 0] },
        }
      measure.waveError.mean: abs(wave - 5 - sin(12 * pi * (x - t)))
    full: true
