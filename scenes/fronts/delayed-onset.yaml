meltfront: 1
title: Freezing with delayed onset
description: A superheated copper slab loses a constant flux, so solid appears only once the wall has cooled.
source: Mitchell (2015), J. Comput. Appl. Math., Table 1, in the paper's scales with temperature's sign reversed
domain: { size: [3, 0.02], cells: [150, 1] }
material:
  density: 1
  heatCapacity: { solid: 485 / 495, liquid: 1 }
  conductivity: { solid: 335 / 160, liquid: 1 }
  latentHeat: 205000 / (495 * 40)
  meltingPoint: 0
initial: { temperature: 1 }
boundaries:
  left: { heatFlux: -1 }
time: { end: 37 }
output: { every: 1 }
measure:
  wall: { value: temperature, at: [0, 0] }
  onset: { timeOf: wall, reaches: 0 }
  front: { frontDistance: { from: [0, 0], direction: [1, 0] } }
  solid: { mean: solidFraction }
  frozen: { timeOf: solid, reaches: 1 }
expect:
  - measure: front
    time: 2
    value: 0.0483
    within: 0.002
    source: &table An independent float64 enthalpy solution at spacing 0.01
  - { measure: front, time: 5, value: 0.2481, within: 0.002, source: *table }
  - { measure: front, time: 10, value: 0.6736, within: 0.002, source: *table }
  - { measure: front, time: 20, value: 1.5874, within: 0.002, source: *table }
  - { measure: frozen, value: 36.01, within: 0.2%, source: *table }

  - measure: onset
    time: 2
    value: pi / 4
    within: 0.2%
    source: &exact Exact solution before onset (Mitchell 2015)
    set: &deep { domain: { size: [20, 0.02], cells: [1000, 1] } }
  - { measure: front, time: 2, value: 0.0481, within: 0.002, source: *table, full: true, set: *deep }
  - { measure: front, time: 5, value: 0.2347, within: 0.002, source: *table, full: true, set: *deep }
  - { measure: front, time: 10, value: 0.5913, within: 0.002, source: *table, full: true, set: *deep }
  - measure: onset
    time: 1
    value: 0.666947
    within: 0.2%
    source: *exact
    set: { domain: { size: [1, 0.02], cells: [50, 1] } }
  - measure: onset
    time: 1
    value: 0.511595
    within: 0.2%
    source: *exact
    set: { <<: *deep, boundaries.left: { heatTransfer: 2, ambient: -0.5 } }
  - measure: front
    time: 2
    value: 0.0541
    within: 0.002
    source: *table
    full: true
    set: &mould { <<: *deep, boundaries.left: { heatTransfer: 5 / 7, ambient: -1.4 } }
  - { measure: front, time: 5, value: 0.2298, within: 0.002, source: *table, full: true, set: *mould }
  - { measure: front, time: 10, value: 0.5359, within: 0.002, source: *table, full: true, set: *mould }
