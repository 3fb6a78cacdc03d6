meltfront: 1
title: A lid-driven cavity
description: A sliding lid drives one large vortex, and small ones in the lower corners.
source: Botella & Peyret (1998); Ghia, Ghia & Shin (1982)
parameters: { Re: 1000 }
domain: { size: [1, 1], cells: [128, 128] }
material: { density: 1, viscosity: 1 / Re }
flow: {}
boundaries:
  top: { velocity: 1 }
time: { end: 200, steady: 3e-4 }
output: { every: 2 }
measure:
  vortex: { min: streamFunction }
expect:
  - { measure: vortex, value: -0.1189366, within: 1.5%, full: true, source: Botella & Peyret (1998) }
  - measure: vortex
    value: -0.103423
    within: 1.5%
    source: Ghia, Ghia & Shin (1982)
    set: { parameters.Re: 100, domain.cells: [48, 48] }
