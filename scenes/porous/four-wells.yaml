meltfront: 1
title: Four wells in an aquifer
description: Water enters at two corners and is drawn at the other two, where the water that was there leaves its residue.
source: Wille (2009), Discontinuous Galerkin applied to a generic two-phase flow model in a porous medium, TU Delft
domain: { size: [1, 1], cells: [130, 130] } # a multiple of 5, so that the wells end on the edges of cells
porous:
  permeability: 1e-3
  porosity: 0.4
  wetting: { viscosity: 0.0012, relativePermeability: 0.5 * Se, residual: 0.15 }
  nonwetting: { viscosity: 2e-5, relativePermeability: 0.01 * (1 - Se), residual: 0.05 }
  initial:
    saturation: max(x, y) < 0.2 or min(x, y) > 0.8 or (x > 0.6 and y < 0.4) or (x < 0.4 and y > 0.6)
  boundaries:
    left: [{ to: 0.2, pressure: 1, saturation: 1 }, { from: 0.6, inflow: -10 }]
    bottom: [{ to: 0.2, pressure: 1, saturation: 1 }, { from: 0.6, inflow: -10 }]
    right: [{ to: 0.4, inflow: -10 }, { from: 0.8, pressure: 1, saturation: 1 }]
    top: [{ to: 0.4, inflow: -10 }, { from: 0.8, pressure: 1, saturation: 1 }]
time: { end: 0.008 } # assumed: the thesis gives no time
output: { every: 0.001 }
measure:
  water: { integral: 0.4 * saturation }
  inlet: { integral: velocityX, along: { from: [0, 0], to: [0, 0.5] } }
  excess: { max: "max(saturation - 1, -saturation)" }
  # An uneven weight, and its mirror images in the two diagonals.
  moment: { mean: saturation * exp(3 * x + y) }
  acrossRising: { mean: saturation * exp(3 * y + x) }
  acrossFalling: { mean: saturation * exp(4 - 3 * y - x) }
  asymmetry: { formula: "max(abs(acrossRising / moment - 1), abs(acrossFalling / moment - 1))" }
  imbalance: { balance: wetting }
expect:
  - { measure: imbalance, below: 1e-4, source: Conservation of water, full: true }
  - { measure: excess, below: 1e-6, source: "A saturation is from 0 to 1", full: true }
  - { measure: asymmetry, below: 1e-4, source: Symmetry about both diagonals, full: true }
  - { measure: inlet, value: 4, within: 0.1%, source: A quarter of the throughput of 16, full: true }
  - {
      measure: water,
      time: 0,
      value: 0.16,
      within: 1e-6,
      source: The four squares,
      set: &coarse { domain.cells: [20, 20] },
    }
  - { measure: imbalance, below: 1e-4, source: Conservation of water, set: *coarse }
  - { measure: asymmetry, below: 1e-4, source: Symmetry about both diagonals, set: *coarse }
