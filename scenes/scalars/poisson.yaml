meltfront: 1
title: Poisson's equation
description: A uniform source between two sides whose values slope opposite ways, solved for its steady state.
source: Ibrahim, Vuik, Vermolen & Hegen (2008), Numerical methods for industrial flow problems, TU Delft report 08-13
domain: { size: [1, 1], cells: [64, 64] }
scalars:
  u:
    diffusivity: 1
    source: 1
    boundaries: { bottom: { value: 2 - x }, top: { value: 1 + x } }
time: { scheme: steady }
measure:
  centre: { value: u, at: [0.5, 0.5] }
  quarter: { value: u, at: [0.25, 0.25] }
  imbalance: { balance: u }
expect:
  - { measure: centre, value: 1.625, within: 5e-4, source: Exact solution }
  - { measure: quarter, value: 1.698735, within: 5e-4, source: Exact solution as a Fourier series }
  - measure: error
    below: 5e-4
    source: Exact solution in one dimension, between two values
    set:
      domain.cells: [50, 1]
      scalars.u.boundaries: { left: { value: 2 }, right: { value: 1 } }
      measure.error: { max: abs(u - (2 - x / 2 - x^2 / 2)) }
    full: true
  - measure: error
    below: 5e-4
    source: Exact solution in one dimension, with a closed end
    set:
      domain.cells: [50, 1]
      scalars.u.boundaries: { left: { value: 1 } }
      measure.error: { max: abs(u - (1 + x - x^2 / 2)) }
    full: true
