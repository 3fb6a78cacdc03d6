meltfront: 1
title: A pulsating channel
description: The flux swings about a mean. Liquid near the walls turns first, so the middle lags behind.
source: Womersley flow between plates
# A mean speed of exp(i w t) gives (1 - 1 / cosh(k / 2)) / (1 - tanh(k / 2) / (k / 2)) times that in the middle,
# with k^2 = i w / viscosity. Here that is 1.145678 - 0.197149 i, on top of Poiseuille's 1.5 times the steady part.
domain: { size: [4, 1], cells: [32, 48] }
material: { density: 1, viscosity: 0.05 }
flow: {}
boundaries:
  left: { inflow: 3 * y * (1 - y) + sin(2 * pi * t) }
  right: outflow
time: { end: 3 }
output: { every: 0.25 }
measure:
  swing: { value: velocityX - 0.75, at: [3, 0.5] }
expect:
  - { measure: swing, time: 2.25, value: 1.145678, within: 0.01, full: true, source: &exact Womersley flow }
  - { measure: swing, time: 3, value: -0.197149, within: 0.01, full: true, source: *exact }
  - measure: swing
    value: 1.145678
    within: 0.01
    source: *exact
    set: { domain.cells: [8, 32], time: { end: 1.25, step: 0.01 } }
