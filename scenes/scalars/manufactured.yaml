meltfront: 1
title: A manufactured solution
description: Convection away from a corner, with the source that makes sin x sin y the steady state at any diffusivity.
source: Segal (2017), Finite element methods for the incompressible Navier-Stokes equations, J.M. Burgerscentrum
parameters: { diffusion: 1 }
domain: { size: [1, 1], cells: [20, 20] }
scalars:
  c:
    diffusivity: diffusion
    velocity: [x, y]
    # The paper has v . grad c, which is div(v c) - 2 c.
    source: 2 * c + 2 * diffusion * sin(x) * sin(y) + x * cos(x) * sin(y) + y * sin(x) * cos(y)
    boundaries: { left: &exact { value: sin(x) * sin(y) }, right: *exact, bottom: *exact, top: *exact }
time: { scheme: steady }
measure:
  error: { max: abs(c - sin(x) * sin(y)) }
  imbalance: { balance: c }
expect:
  - { measure: error, below: 1e-3, source: Exact solution }
  - { measure: error, order: 2, within: 0.2, source: Exact solution, full: true }
  - { measure: error, below: 3e-3, source: Exact solution, set: { parameters.diffusion: 1e-3 }, full: true }
  - { measure: error, below: 3e-3, source: Exact solution, set: { parameters.diffusion: 1e-6 }, full: true }
