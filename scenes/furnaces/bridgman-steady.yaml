meltfront: 1
title: A steady Bridgman front
description: >
  A cylinder of cadmium zinc telluride is drawn down through a furnace with a linear profile. The front comes to rest
  in the frame of the furnace, and bulges into the melt if that is the poorer conductor. It is solved for directly.
source: Lun, Yeckel & Derby (2010), J. Comput. Phys.
parameters:
  # Melt over crystal. The paper's definition gives 0.5 and its front condition 2.
  kappa: 0.5
  biot: 10
  # Pe S. The paper keeps only this product, so the pulling is made too slow to carry sensible heat.
  release: 1e-3
  peclet: 1e-6
# Assumed: the paper gives the size only in a figure.
domain: { geometry: axisymmetric, origin: [0, -1], size: [1, 2], cells: [64, 128] }
material:
  density: 1
  heatCapacity: 1
  conductivity: { solid: 1, liquid: kappa }
  latentHeat: release/peclet
  meltingPoint: 0
pulling: [0, -peclet]
boundaries:
  right: &furnace { heatTransfer: biot, ambient: z }
  bottom: *furnace
  top: *furnace
time: { scheme: steady }
measure:
  onAxis: { frontDistance: { from: [0, -1], direction: [0, 1] } }
  halfWay: { frontDistance: { from: [0.5, -1], direction: [0, 1] } }
  imbalance: { balance: energy }
expect:
  - {
      measure: onAxis,
      value: 1 + 0.1880,
      within: 0.003,
      full: true,
      source: &volumes "Independent finite volumes in Kirchhoff's potential, converged to 1e-4",
    }
  - { measure: halfWay, value: 1 + 0.1620, within: 0.003, full: true, source: *volumes }
  - { measure: imbalance, below: 1e-4, full: true, source: Conservation of energy }
  - { measure: onAxis, value: 1 - 0.1943, within: 0.003, full: true, source: *volumes, set: { parameters.kappa: 2 } }
  - { measure: halfWay, value: 1 - 0.1698, within: 0.003, full: true, source: *volumes, set: { parameters.kappa: 2 } }
  - measure: onAxis
    value: 1 + 0.33265
    within: 1e-3
    source: &flat Exact solution with an insulated side
    set: { boundaries.right: insulated, domain.cells: [4, 32] }
  - measure: onAxis
    value: 1 + 0.14558
    within: 1e-3
    full: true
    source: *flat
    set: { boundaries.right: insulated, domain.cells: [4, 128], parameters.release: 0.25 }
