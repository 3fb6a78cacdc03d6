meltfront: 1
title: A gas seeps across a porous square
description: The pressure follows the enthalpy, which is held on the sides. Gas enters at two of them and fills the empty corner.
source: Ibrahim, Vuik, Vermolen & Hegen (2008), Numerical methods for industrial flow problems, TU Delft
domain: { size: [1, 1], cells: [48, 48] }
porous:
  permeability: 1 # assumed: the paper gives no value
  fluid: { viscosity: 1, conductivity: 1, pressure: T, enthalpy: T }
  initial: { temperature: &plane 1 - x / 2 - y / 2, density: *plane }
  boundaries:
    left: &inlet { open: true, temperature: *plane, density: *plane }
    bottom: *inlet
    right: &outlet { open: true, temperature: *plane }
    top: *outlet
time: { end: 1 }
output: { every: 0.05 }
measure:
  moment: { mean: density * exp(3 * x + y) }
  mirrored: { mean: density * exp(3 * y + x) }
  asymmetry: { formula: abs(mirrored / moment - 1) }
  flux: { mean: density * velocityX }
  outlet: { value: density, at: [1, 0.5] }
  middle: { value: enthalpy, at: [0.5, 0.5] }
  mass: { balance: mass }
  energy: { balance: energy }
expect:
  - { measure: mass, below: 1e-5, source: Conservation of mass, full: true }
  - { measure: energy, below: 1e-5, source: Conservation of energy, full: true }
  - { measure: asymmetry, below: 1e-5, source: Symmetry about the diagonal, full: true }
  - measure: flux
    value: log(2.5)
    within: 1%
    source: &exact The exact steady state in one dimension
    full: true
    set: &steady
      domain.cells: [200, 1]
      porous.initial: &start { temperature: 3 - x, density: 1.5 - x }
      porous.boundaries:
        &ends { left: { open: true, temperature: 3, density: 1.5 }, right: { open: true, temperature: 2 } }
      time.end: 4
  - { measure: outlet, value: 0.6, within: 1%, source: *exact, full: true, set: *steady }
  - { measure: middle, value: 2.612574, within: 1%, source: *exact, full: true, set: *steady }
  - measure: flux
    value: log(2.5)
    within: 1%
    source: *exact
    set: { domain.cells: [24, 1], porous.initial: *start, porous.boundaries: *ends, time.end: 3 }
  # The paper's run in one dimension. It gives no density for what enters on the right; that of the cell is assumed.
  - measure: mass
    below: 1e-5
    source: Conservation of mass while the flow turns round
    full: true
    set:
      domain.cells: [100, 1]
      porous.initial: *start
      porous.boundaries:
        left: { open: true, temperature: 2 + sin(5 * t), density: 1.5 }
        right: { open: true, temperature: 2 + cos(t) }
