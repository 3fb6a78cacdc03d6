meltfront: 1
title: An abrupt change at a wall
description: The wall condition disagrees with the initial profile, which costs an undamped implicit scheme an order.
source: Vynnycky & Mitchell (2013), Numer. Heat Transfer B 64, 275-292
parameters: { flux: 2 }
domain: { size: [16, 0.05], cells: [320, 1] }
material: { density: 1, heatCapacity: 1, conductivity: 1 }
initial: { temperature: exp(-x) - 1 }
boundaries:
  left: { heatFlux: flux }
time: { end: 1, scheme: explicit }
measure:
  # Against the exact solution at t = 1.
  error:
    max: >-
      abs(temperature + 1 - flux * (2 / sqrt(pi) * exp(-x^2 / 4) - x * erfc(x / 2))
      - (exp(1 - x) * erfc(1 - x / 2) + exp(1 + x) * erfc(1 + x / 2)) / 2)
expect:
  - { measure: error, below: 5e-4, source: "Exact solution, case C (a jump in flux)" }
  - { measure: error, below: 5e-4, source: "Exact solution, case D (a matching flux)", set: { parameters.flux: 1 } }
  - measure: error
    below: 5e-4
    source: Exact solution, case A (a jump in temperature)
    set:
      initial.temperature: -1
      boundaries.left: { temperature: 0 }
      measure.error.max: abs(temperature + erf(x / 2))
  - measure: error
    below: 5e-4
    source: Exact solution, case B (a wall held at its initial temperature)
    set:
      boundaries.left: { temperature: 0 }
      measure.error.max: >-
        abs(temperature + erf(x / 2) - (exp(1 - x) * erfc(1 - x / 2) - exp(1 + x) * erfc(1 + x / 2)) / 2)
  - measure: error
    order: 2
    within: 0.2
    source: Exact solution, case C, with the step equal to the spacing
    set: { time.scheme: adi, time.step: 0.05 }
