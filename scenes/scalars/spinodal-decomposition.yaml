meltfront: 1
title: Spinodal decomposition
description: A regular solution, quenched below its critical point, separates into a labyrinth of two phases that then coarsens.
source: The Cahn-Hilliard equation of Segal (2015), SEPRAN Standard Problems, section 9.1. It gives no numbers, so all values are assumed.
parameters: { mixing: 2.5, kappa: 1, wavenumber: pi / 6 }
domain: { size: [96, 96], cells: [96, 96] }
scalars:
  c:
    initial: 0.5
    noise: 0.05
    diffusivity: 1
    # The derivative of c ln c + (1 - c) ln(1 - c) + mixing c (1 - c).
    potential: ln(c / (1 - c)) + mixing * (1 - 2 * c)
    gradientEnergy: kappa
time: { end: 100 }
output: { every: 2 }
measure:
  mean: { mean: c }
  richest: { max: c }
  amplitude: { mean: (c - 0.5) * cos(wavenumber * x) }
  growth: { growthRate: amplitude }
  imbalance: { balance: c }
expect:
  - { measure: imbalance, below: 1e-5, source: Conservation, full: true }
  - measure: growth
    value: -wavenumber^2 * (4 - 2 * mixing + kappa * wavenumber^2)
    within: 2%
    source: Linear theory
    set:
      {
        domain: { size: [6, 1], cells: [12, 1] },
        scalars.c.initial: 0.5 + 1e-4 * cos(wavenumber * x),
        scalars.c.noise: 0,
        time.end: 5,
        output.every: 1,
      }
  - measure: richest
    value: 0.85521
    within: 1e-3
    source: The common tangent of the free energy
    set:
      {
        domain: { size: [24, 1], cells: [24, 1] },
        scalars.c.initial: 0.5 + 0.3 * sign(x - 12),
        scalars.c.noise: 0,
        time.end: 150,
      }
    full: true
