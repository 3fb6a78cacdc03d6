meltfront: 1
title: Warm liquid in a cooled pipe
description: A uniform stream enters a cold pipe. Its speed becomes a parabola, and its heat loss settles to Graetz's rate.
source: Poiseuille flow; the first eigenvalue of the Graetz problem in a pipe
# The diameter and the mean speed are 1. Conduction along the stream, which Graetz leaves out, slows the decay by 0.09%.
parameters: { Re: 20, Pe: 100 }
domain: { geometry: axisymmetric, size: [0.5, 16], cells: [16, 96] }
material: { density: 1, heatCapacity: 1, conductivity: 1 / Pe, viscosity: 1 / Re }
flow: {}
initial: { temperature: 0 }
boundaries:
  bottom: { inflow: 1, temperature: 1 }
  top: outflow
  right: { temperature: 0 }
time: { end: 30 }
output: { every: 1 }
measure:
  axis: { value: velocityY, at: [0, 16] }
  axisError: { formula: axis - 2 }
  # As a share of the speed on the axis.
  profileError: { max: abs(velocityY / 2 - 1 + 4 * r^2), along: { from: [0, 14], to: [0.5, 14] } }
  wallVorticity: { value: vorticity, at: [0.5, 14] }
  high: { value: pressure, at: [0.25, 8] }
  low: { value: pressure, at: [0.25, 14] }
  pressureGradient: { formula: (low - high) / 6 }
  upstream: { integral: r * velocityY * temperature, along: { from: [0, 8], to: [0.5, 8] } }
  downstream: { integral: r * velocityY * temperature, along: { from: [0, 14], to: [0.5, 14] } }
  nusselt: { formula: Pe * log(upstream / downstream) / 24 }
expect:
  - { measure: axis, value: 2, within: 0.5%, full: true, source: &poiseuille Poiseuille flow }
  - { measure: profileError, below: 0.005, full: true, source: *poiseuille }
  - { measure: wallVorticity, value: -8, within: 0.5%, full: true, source: *poiseuille }
  - { measure: pressureGradient, value: -32 / Re, within: 0.5%, full: true, source: *poiseuille }
  - { measure: nusselt, value: 3.6568, within: 0.5%, full: true, source: Graetz eigenvalue }
  - {
      measure: axisError,
      order: 2,
      within: 0.2,
      full: true,
      source: *poiseuille,
      set: { domain.cells: [8, 24], time.end: 5 },
    }
  - measure: pressureGradient
    value: -32 / Re
    within: 0.5%
    source: *poiseuille
    set: { domain.cells: [16, 16], time.end: 3, output.every: 3 }
