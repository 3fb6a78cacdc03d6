meltfront: 1
title: PFHub benchmark 3, a dendrite by phase field
description: >
  A quarter of a fourfold dendrite in a melt undercooled by 0.3. The capillary length is the one that gives the
  benchmark's coupling, lambda = D / 0.6267, at a width of 1, and with it a relaxation time of 1.
source: PFHub benchmark 3 (usnistgov/pfhub)
parameters: { D: 10, side: 960, spacing: 1 }
domain: { size: [side, side], cells: [side/spacing, side/spacing] }
material: { density: 1, heatCapacity: 1, conductivity: D, latentHeat: 1, meltingPoint: 0 }
front:
  method: phase-field
  width: 1
  capillaryLength: 5*sqrt(2)/8 * 0.6267/D
  anisotropy: { strength: 0.05, fold: 4 }
initial:
  temperature: -0.3
  seeds: [{ at: [0, 0], radius: 8 }]
time: { end: 1500 }
output: { every: 50 }
measure:
  tip: { tipPosition: { direction: [1, 0] } }
  speed: { tipSpeed: { direction: [1, 0] } }
  area: { integral: solidFraction }
  solid: { formula: area / 960^2 }
  energy: { integral: freeEnergy }
expect:
  # The benchmark's equations, converged: tools/plain-dendrite.c at spacings 2/3 and 1/2 (and 0.4 to t = 500).
  - { measure: energy, time: 0, value: 2.1222e6, within: 0.01%, source: "MOOSE upload (Greenquist)", full: true }
  - measure: tip
    time: 500
    value: 113.7
    within: 3%
    source: &plain "plain finite differences, extrapolated to zero spacing (tools/plain-dendrite.c)"
    set: &small { parameters.side: 240, parameters.spacing: 1.2 }
  - { measure: solid, time: 500, value: 0.00448, within: 3%, source: *plain, set: *small }
  - { measure: tip, time: 500, value: 113.7, within: 3%, source: *plain, full: true }
  - { measure: solid, time: 500, value: 0.00448, within: 3%, source: *plain, full: true }
  - { measure: tip, value: 275.2, within: 3%, source: *plain, full: true }
  - { measure: solid, value: 0.01783, within: 3%, source: *plain, full: true }
  - { measure: energy, value: 1.9837e6, within: 0.2%, source: *plain, full: true }
  # The uploads lie on both sides of the converged values and up to 16% apart, so they are reported only.
  # AMPE's input has a seed of radius 10.3 and a relaxation time that does not depend on the angle.
  - { measure: tip, time: 500, value: 122.4, gate: false, source: &ampe "AMPE upload", full: true }
  - { measure: solid, time: 500, value: 0.00490, gate: false, source: *ampe, full: true }
  - { measure: tip, time: 500, value: 125.0, gate: false, source: &inl "MOOSE upload (INL)", full: true }
  - { measure: solid, time: 500, value: 0.00499, gate: false, source: *inl, full: true }
  - { measure: tip, value: 283, gate: false, source: &pair "mean of the AMPE and MOOSE (INL) uploads", full: true }
  - { measure: solid, value: 0.01876, gate: false, source: *pair, full: true }
  - { measure: energy, value: 1.9764e6, gate: false, source: *pair, full: true }
  # This upload puts the tip at psi = 0.5, about 0.8 behind psi = 0.
  - { measure: tip, time: 500, value: 109.9, gate: false, source: &other "MOOSE upload (Greenquist)", full: true }
  - { measure: solid, time: 500, value: 0.004315, gate: false, source: *other, full: true }
  - { measure: tip, value: 264.0, gate: false, source: *other, full: true }
  - { measure: solid, value: 0.01698, gate: false, source: *other, full: true }
