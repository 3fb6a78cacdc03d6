meltfront: 1
title: A profile carried round a circle
description: A profile given on a cut is carried once round the centre, and should come back to the cut as it left.
source: Segal (2017), Finite element methods for the incompressible Navier-Stokes equations. The square and the cut are assumed from its figure.
parameters: { cells: 128 }
domain: { origin: [-0.5, -0.5], size: [1, 1], cells: [cells, cells] }
scalars:
  c:
    diffusivity: 1e-6
    velocity: [-y, x]
    # The cut is the column of cells just downstream of the line x = 0, y < 0.
    held: { where: x > 0 and x < 1 / cells and y < 0, value: "max(sin(2 * pi * hypot(x, y)), 0)" }
    boundaries: { left: &zero { value: 0 }, right: *zero, bottom: *zero, top: *zero }
time: { scheme: steady }
measure:
  # Three cells short of the cut, where the held values cannot be felt.
  returningPeak: { max: c * (x < -2 / cells and x > -3 / cells and y < 0) }
  least: { min: c }
  error: { mean: "abs(c - max(sin(2 * pi * hypot(x, y)), 0))" }
  imbalance: { balance: c }
expect:
  - { measure: returningPeak, above: 0.97, below: 1.0001, source: "Exact solution without diffusion: 1", full: true }
  - { measure: least, above: -1e-6, source: The maximum principle, full: true }
  - { measure: least, above: -1e-6, source: The maximum principle, set: { parameters.cells: 24 } }
