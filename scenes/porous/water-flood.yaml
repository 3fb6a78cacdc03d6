meltfront: 1
title: Water floods a dry aquifer
description: Water drives air ahead of it in one sharp front, and leaves the air's residual 5% behind.
source: Wille (2009), Discontinuous Galerkin applied to a generic two-phase flow model in a porous medium, TU Delft
domain: { size: [1, 1], cells: [200, 1] }
porous:
  permeability: 1e-3
  porosity: 0.4
  wetting: { viscosity: 0.0012, relativePermeability: 0.5 * Se, residual: 0.15 }
  nonwetting: { viscosity: 2e-5, relativePermeability: 0.01 * (1 - Se), residual: 0.05 }
  initial: { saturation: 0 }
  boundaries:
    left: { pressure: 1, saturation: 1 }
    right: { inflow: -10 }
time: { end: 0.019 }
output: { every: 0.001 }
measure:
  front: { crossing: saturation, reaches: 0.475, along: { from: [0, 0.5], to: [1, 0.5] } }
  plateau: { value: saturation, at: [0.25, 0.5] }
  outlet: { value: pressure, at: [1, 0.5] }
  imbalance: { balance: wetting }
expect:
  - { measure: front, value: 10 * t / (0.95 * 0.4), within: 0.005, source: "Buckley-Leverett shock, to one cell" }
  - { measure: plateau, value: 0.95, within: 1e-3, source: Buckley-Leverett shock }
  # The thesis lets effective saturations exceed 1, which would give -19.42. They are held to 1 here.
  - { measure: outlet, value: -21, within: 0.5%, source: "Darcy's law through wet and dry rock in series" }
  - { measure: imbalance, below: 1e-4, source: Conservation of water }
  - measure: front
    value: 10 * t / (0.8 * 0.4) * (1 + sqrt(11 / 6)) / 2
    within: 0.005
    source: "Welge's tangent for quadratic relative permeabilities, to one cell"
    full: true
    set:
      porous.wetting.relativePermeability: 0.5 * Se^2
      porous.nonwetting.relativePermeability: 0.01 * (1 - Se)^2
      porous.initial.saturation: 0.15
