meltfront: 1
title: A smooth single crystal
description: >
  A disk grows four arms along the diagonals, where the stiffness (8/3) cos(2 theta)^4 vanishes, until its latent
  heat has warmed the insulated box to the melting point. One quarter is computed. On this grid, the paper's, each arm
  splits into a pair; at half the resolution it does not.
source: Eck, Knabner & Korotov (2002), section 4.2.1
parameters: { seed: 0.05 }
domain: { size: [1, 1], cells: [200, 200] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 0.001
  anisotropy: { energy: 1 - 4/45*cos(4*theta) - 1/189*cos(8*theta) }
initial:
  # Assumed: the seed starts at the melting point.
  temperature: -0.5*(hypot(x, y) > seed)
  seeds: [{ at: [0, 0], radius: seed }]
time: { end: 0.1 }
output: { every: 0.01 }
measure:
  solid: { mean: solidFraction }
  length: { length: front }
  diagonal: { tipPosition: { direction: [1, 1] } }
  axis: { frontDistance: { from: [0, 0], direction: [1, 0] } }
  lead: { formula: diagonal / axis }
  drift: { balance: energy }
expect:
  - { measure: drift, below: 1%, full: true, source: Conservation }
  - { measure: lead, time: 0.05, above: 1.5, full: true, source: Arms grow where the stiffness is least }
  - measure: solid
    value: 0.5
    within: 0.01
    full: true
    source: The box ends at the melting point
    set: { time.end: 0.3, domain.cells: [64, 64] }
