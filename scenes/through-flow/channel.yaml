meltfront: 1
title: Warm liquid in a cooled channel
description: A uniform stream enters between cold plates. Its speed becomes a parabola, and its heat loss settles to Graetz's rate.
source: Poiseuille flow; the first eigenvalue of the Graetz problem between plates
# The gap and the mean speed are 1. Conduction along the stream, which Graetz leaves out, slows the decay by 0.06%.
parameters: { Re: 20, Pe: 100 }
domain: { size: [12, 1], cells: [96, 32] }
material: { density: 1, heatCapacity: 1, conductivity: 1 / Pe, viscosity: 1 / Re }
flow: {}
initial: { temperature: 0 }
boundaries:
  left: { inflow: 1, temperature: 1 }
  right: outflow
  bottom: { temperature: 0 }
  top: { temperature: 0 }
time: { end: 25 }
output: { every: 1 }
measure:
  centre: { value: velocityX, at: [12, 0.5] }
  # As a share of the speed in the middle.
  profileError: { max: abs(velocityX / 1.5 - 4 * y * (1 - y)), along: { from: [10, 0], to: [10, 1] } }
  wallVorticity: { value: vorticity, at: [10, 1] }
  high: { value: pressure, at: [6, 0.5] }
  low: { value: pressure, at: [10, 0.5] }
  pressureGradient: { formula: (low - high) / 4 }
  upstream: { integral: velocityX * temperature, along: { from: [6, 0], to: [6, 1] } }
  downstream: { integral: velocityX * temperature, along: { from: [10, 0], to: [10, 1] } }
  # On twice the gap.
  nusselt: { formula: Pe * log(upstream / downstream) / 4 }
expect:
  - { measure: centre, value: 1.5, within: 0.5%, full: true, source: &poiseuille Poiseuille flow }
  - { measure: profileError, below: 0.005, full: true, source: *poiseuille }
  - { measure: wallVorticity, value: 6, within: 0.5%, full: true, source: *poiseuille }
  - { measure: pressureGradient, value: -12 / Re, within: 0.5%, full: true, source: *poiseuille }
  - { measure: nusselt, value: 7.5407, within: 0.5%, full: true, source: Graetz eigenvalue }
  - measure: pressureGradient
    value: -12 / Re
    within: 0.5%
    source: *poiseuille
    set: { domain.cells: [12, 24], time.end: 2, output.every: 2 }
