meltfront: 1
title: Propane boils in a porous square
description: Vapour flows from the warm corner to the cold one, and carries a round jump in quality along the diagonal.
source: Ibrahim, Vermolen & Vuik (2009), Numerical methods for industrial problems with phase changes, TU Delft, cases 1 to 3 and 5
domain: { size: [1, 1], cells: [96, 96] }
porous:
  permeability: 5e-11
  fluid:
    viscosity: 5e-5
    conductivity: 0.05
    # Substitute: the paper has only diagrams. These cubics were fitted to CoolProp 8.0's saturated propane.
    temperatures: [280, 310]
    pressure: 877956 + (T - 295) / 10 * (228328.3 + (T - 295) / 10 * (21820.3 + (T - 295) / 10 * 854.7))
    liquid:
      density: 497.2421 + (T - 295) / 10 * (-15.3177 + (T - 295) / 10 * (-0.5225 + (T - 295) / 10 * -0.04))
      enthalpy: -0.8 + (T - 295) / 10 * (26874.8 + (T - 295) / 10 * (494.4 + (T - 295) / 10 * 23.8))
    vapour:
      density: 18.9864 + (T - 295) / 10 * (4.9956 + (T - 295) / 10 * (0.5599 + (T - 295) / 10 * 0.0415))
      enthalpy: 341191.6 + (T - 295) / 10 * (9833.4 + (T - 295) / 10 * (-365.2 + (T - 295) / 10 * -33))
  initial:
    temperature: 305 - 10 * (clamp((x - 0.05) / 0.9, 0, 1) + clamp((y - 0.05) / 0.9, 0, 1))
    quality: "x^2 + y^2 <= 0.5 ? 0.1 : 0.2"
time: { end: 1 }
output: { every: 0.1 }
measure:
  coldest: { min: temperature }
  hottest: { max: temperature }
  moment: { mean: quality * exp(3 * x + y) }
  mirrored: { mean: quality * exp(3 * y + x) }
  asymmetry: { formula: abs(mirrored / moment - 1) }
  mass: { balance: mass }
  energy: { balance: energy }
expect:
  - { measure: mass, below: 1e-5, source: Conservation of mass, full: true }
  - { measure: energy, below: 1e-5, source: Conservation of energy, full: true }
  - { measure: asymmetry, below: 1e-5, source: Symmetry about the diagonal, full: true }
  # Assumed in cases 2 and 3: the quality at the start, which the paper only draws.
  - measure: hottest
    value: 290.731
    within: 0.01
    source: &rest The uniform temperature that has the same mass and energy
    full: true
    set: &third
      domain.cells: [48, 48]
      porous.initial: { temperature: "290 + min(1, max(abs(x - 0.5), abs(y - 0.5)) / 0.45)", quality: 0.1 }
  - { measure: asymmetry, below: 1e-5, source: Symmetry about the diagonal, full: true, set: *third }
  - { measure: energy, below: 1e-5, source: Conservation of energy, full: true, set: *third }
  - measure: coldest
    value: 290.5017
    within: 0.01
    source: *rest
    set:
      domain.cells: [3, 12]
      porous.initial: { temperature: "290 + clamp((y - 0.05) / 0.9, 0, 1)", quality: 0.1 }
      time.end: 4
      output.every: 4
