meltfront: 1
title: A flood through two layers
description: The upper layer is five times as permeable, so its front leads, and water crosses over near the outlet.
source: Wille (2009), Discontinuous Galerkin applied to a generic two-phase flow model in a porous medium, TU Delft
domain: { size: [1, 1], cells: [128, 128] }
porous:
  permeability: "y > 0.5 ? 5e-3 : 1e-3"
  porosity: 0.4
  wetting: { viscosity: 0.0012, relativePermeability: 0.5 * Se, residual: 0.15 }
  nonwetting: { viscosity: 2e-5, relativePermeability: 0.01 * (1 - Se), residual: 0.05 }
  initial: { saturation: 0 }
  boundaries:
    left: { pressure: 1, saturation: 1 }
    right: { inflow: -10 }
time: { end: 0.018 } # assumed: the thesis gives no time
output: { every: 0.002 }
measure:
  upper: { crossing: saturation, reaches: 0.475, along: { from: [0, 0.9], to: [1, 0.9] } }
  lower: { crossing: saturation, reaches: 0.475, along: { from: [0, 0.1], to: [1, 0.1] } }
  lead: { formula: upper - lower }
  water: { integral: 0.4 * saturation }
  excess: { max: "max(saturation - 1, -saturation)" }
  imbalance: { balance: wetting }
expect:
  - { measure: water, value: 10 * t, within: 0.01%, source: All that has entered before breakthrough, full: true }
  - { measure: imbalance, below: 1e-4, source: Conservation of water, full: true }
  - { measure: excess, below: 1e-6, source: "A saturation is from 0 to 1", full: true }
  - { measure: lead, above: 0, source: "Wille (2009): the upper front leads", full: true }
  - {
      measure: water,
      value: 10 * t,
      within: 0.01%,
      source: All that has entered,
      set: &coarse { domain.cells: [24, 24] },
    }
  - { measure: lead, above: 0, source: "Wille (2009): the upper front leads", set: *coarse }
