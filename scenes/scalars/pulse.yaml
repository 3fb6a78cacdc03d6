meltfront: 1
title: A drifting pulse
description: A hump drifts and spreads. Numerical diffusion would lower its peak.
source: Segal (2017), Finite element methods for the incompressible Navier-Stokes equations, J.M. Burgerscentrum
domain: { size: [1, 0.1], cells: [200, 1] }
scalars:
  c:
    initial: (x > 0.2 and x < 0.4) * sin(pi * (x - 0.2) / 0.2)
    diffusivity: 0.002
    velocity: [1, 0]
    boundaries: { left: { value: 0 }, right: { value: 0 } }
time: { end: 0.4 }
output: { every: 0.05 }
measure:
  peak: { max: c, along: { from: [0, 0.05], to: [1, 0.05] } }
  imbalance: { balance: c }
expect:
  - { measure: peak, time: 0.1, value: 0.95185, within: 1%, source: &exact Exact solution by the heat kernel }
  - { measure: peak, time: 0.3, value: 0.863, within: 1%, source: *exact }
  - { measure: peak, time: 0.4, value: 0.82331, within: 1%, source: *exact }
