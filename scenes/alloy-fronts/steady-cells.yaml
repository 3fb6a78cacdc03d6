meltfront: 1
title: Steady cells in a pulled film
description: >
  Above the onset a flat front breaks into cells, with solute gathered in the grooves between them. They settle to a steady
  shape, and the solid then takes on average just what the melt brings. A window follows the tips.
source: >
  Tsiveriotis & Brown (1993), Int. J. Numer. Methods Fluids 16, 827: their speed and walls, and a quarter of the critical
  wavelength. The paper gives no material values, so these are assumed, and its shapes cannot be compared.
parameters:
  P: 0.49
  k: 0.4
  m: -1.67e-4
  G: 4.5e-5
  wavelength: 2 * pi / 1.3692 / 4
  halves: 6 # of a cell, across the grid
  cells: 8 # across each half
  h: wavelength / 2 / cells
  end: 60
domain: { size: [halves * cells * h, 6 * cells * h], origin: [0, -4.5 * cells * h], cells: [halves * cells, 6 * cells] }
front:
  temperature: m / k + G * (y - P * t)
  meltingPoint: 0
  gibbsThomson: 8.2e-7
  window: { follow: top, at: 0.1 }
solutes:
  c:
    initial: { solid: 1, liquid: 1 + (1 - k) / k * exp(-P * y) }
    partition: k
    liquidusSlope: m
    diffusivity: 1
    boundaries: { top: { transfer: P, ambient: 1 } }
initial: { solid: y - 0.05 * cos(2 * pi * x / wavelength) }
time: { end: end }
output: { every: 1 }
measure:
  tip: { max: y - P * t, along: front }
  groove: { min: y - P * t, along: front }
  depth: { formula: tip - groove }
  depthError: { formula: abs(depth / 1.29376 - 1) }
  solid: { mean: c, along: { from: [0, -4.25 * cells * h], to: [halves * cells * h, -4.25 * cells * h] } }
  balance: { balance: c }
expect:
  - measure: depth
    above: 0.1
    source: The flat front is unstable, so the first ripple deepens
    set: { parameters.halves: 1, time.end: 2 }
  - {
      measure: solid,
      value: 1,
      within: 1%,
      full: true,
      set: { parameters.halves: 1 },
      source: The balance of solute in a steady state,
    }
  - measure: depthError
    order: 1
    within: 0.4
    full: true
    set: { parameters.halves: 1 }
    source: First order in time, towards the boundary-integral solution of tools/steady-cell.py
  - { measure: depth, value: 1.29376, gate: false, full: true, set: { parameters.halves: 1 }, source: That solution }
  - measure: depth
    value: 1.29376
    within: 1%
    full: true
    set: { parameters.halves: 1, time.step: 0.002 }
    source: That solution, with a short step. The bound is ours
