meltfront: 1
title: Air drains a wet aquifer
description: Air is more mobile than the water that it displaces, so the front spreads into a fan.
source: Wille (2009), Discontinuous Galerkin applied to a generic two-phase flow model in a porous medium, TU Delft
parameters:
  ratio: 5 / 6 # of the water's mobility to the air's
  travel: 10 / (0.8 * 0.4)
domain: { size: [1, 1], cells: [400, 1] }
porous:
  permeability: 1e-3
  porosity: 0.4
  wetting: { viscosity: 0.0012, relativePermeability: 0.5 * Se, residual: 0.15 }
  nonwetting: { viscosity: 2e-5, relativePermeability: 0.01 * (1 - Se), residual: 0.05 }
  initial: { saturation: 0.95 }
  boundaries:
    left: { pressure: 1, saturation: 0 }
    right: { inflow: -10 }
time: { end: 0.02 }
output: { every: 0.001 }
measure:
  error:
    mean: abs(saturation - 0.15 - 0.8 * (1 - sqrt(ratio / clamp(x / (travel * max(t, 1e-9)), ratio, 1 / ratio))) / (1 - ratio))
  imbalance: { balance: nonwetting }
expect:
  - { measure: error, below: 5e-3, source: Buckley-Leverett rarefaction, full: true }
  - { measure: imbalance, below: 1e-4, source: Conservation of air, full: true }
  - {
      measure: error,
      below: 2e-2,
      source: "Buckley-Leverett rarefaction, on a quarter of the cells",
      set: { domain.cells: [100, 1] },
    }
