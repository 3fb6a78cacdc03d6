meltfront: 1
title: A step close to the outlet
description: The channel ends six steps behind a ledge, where the stream has yet to straighten. The eddy is as in a long channel.
source: Segal (2017), Finite element methods for the incompressible Navier-Stokes equations, figures 25 and 26
# The source gives Re = 150 and channels 12 and 44 steps long, and no values. Assumed: the inlet is one step high, and Re
# is on the step and the peak speed of the inflow, which are 1.
parameters: { Re: 150, length: 12, inlet: 1 }
domain: { origin: [-6, 0], size: [length, 1 + inlet], cells: [4 * length, 10 * (1 + inlet)] }
material: { density: 1, viscosity: 1 / Re }
regions:
  ledge: { box: { from: [-6, 0], to: [0, 1] } }
flow: {}
boundaries:
  left: { from: 1, inflow: 4 * (y - 1) * (1 + inlet - y) / inlet^2 }
  right: { outflow: true, oblique: true }
time: { end: 150 }
output: { every: 10 }
measure:
  # Shares of the flow rate, two steps before the short outlet. Upstream the channels differ less.
  low: { value: 1.5 * streamFunction / inlet, at: [4, 0.5] }
  middle: { value: 1.5 * streamFunction / inlet, at: [4, 1] }
  high: { value: 1.5 * streamFunction / inlet, at: [4, 1.5] }
expect:
  - { measure: low, value: 0.0126, within: 0.02, source: &long "This scene with length 44 (a regression value)" }
  - { measure: middle, value: 0.3408, within: 0.02, source: *long }
  - { measure: high, value: 0.8351, within: 0.02, source: *long }
  - { measure: middle, value: 0.3408, within: 0.002, full: true, source: *long, set: { parameters.length: 44 } }
  # With an inlet two steps high the eddy reaches past the short outlet, as in the source. The gap is then over 0.02.
  - { measure: high, value: 0.3249, gate: false, full: true, source: *long, set: { parameters.inlet: 2 } }
