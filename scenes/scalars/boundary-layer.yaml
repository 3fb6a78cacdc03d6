meltfront: 1
title: A layer at an outlet
description: A current carries one value up to a wall that holds another. The change is squeezed into a thin layer, which a coarse grid must pass without overshoot.
source: Ibrahim, Vuik, Vermolen & Hegen (2008), TU Delft report 08-13; Segal (2017), Finite element methods for the incompressible Navier-Stokes equations
parameters: { diffusion: 0.1, current: 4, peclet: current / diffusion }
domain: { size: [1, 0.1], cells: [400, 1] }
scalars:
  u:
    diffusivity: diffusion
    velocity: [current, 0]
    boundaries: { left: { value: 1 }, right: { value: 0 } }
time: { scheme: steady }
measure:
  error: { max: abs(u - (1 - exp(peclet * (x - 1))) / (1 - exp(-peclet))) }
  overshoot: { max: "max(u - 1, -u)" }
  imbalance: { balance: u }
expect:
  - { measure: error, below: 5e-3, source: Exact solution }
  - { measure: overshoot, below: 1e-6, source: The maximum principle, set: { domain.cells: [10, 1] } }
  - measure: overshoot
    below: 1e-6
    source: The maximum principle, at the cell Peclet number 10 of Segal (2017)
    set: { domain.cells: [10, 1], parameters.diffusion: 0.01, parameters.current: 1 }
    full: true
  - measure: error
    order: 2
    within: 0.2
    source: Exact solution
    set: { domain.cells: [50, 1], parameters.diffusion: 1, parameters.current: 1 }
    full: true
  - measure: error
    below: 5e-3
    source: Exact solution, along y in two dimensions
    set:
      domain: { size: [0.01, 1], cells: [4, 400] }
      scalars.u:
        { diffusivity: diffusion, velocity: [0, current], boundaries: { bottom: { value: 1 }, top: { value: 0 } } }
      measure.error.max: abs(u - (1 - exp(peclet * (y - 1))) / (1 - exp(-peclet)))
    full: true
