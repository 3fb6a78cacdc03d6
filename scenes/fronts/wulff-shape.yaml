meltfront: 1
title: A crystal at rest in its melt
description: In a small insulated box a round crystal takes Wulff's shape, and the melt its Gibbs-Thomson temperature.
source: Wulff's construction. Along an axis of symmetry the radius is R g(theta), and the undercooling is d0 / R.
parameters: { strength: 0.04, d0: 0.02, curvatures: 1 }
domain: { size: [1, 1], cells: [20, 20] }
material: { density: 1, heatCapacity: 1, conductivity: { solid: 2, liquid: 1 }, latentHeat: 1, meltingPoint: 0 }
front: { method: level-set, capillaryLength: d0, anisotropy: { strength: strength, fold: 4 } }
initial: { solid: "hypot(x, y) - 0.6", temperature: -0.03 }
time: { end: 1.25 }
measure:
  tip: { frontDistance: { from: [0, 0], direction: [1, 0] } }
  valley: { frontDistance: { from: [0, 0], direction: [1, 1] } }
  melt: { mean: temperature }
  anisotropy: { formula: (tip - valley) / (tip + valley) }
  capillarity: { formula: -melt * (tip + valley) / (2 * curvatures) }
expect:
  - &shape { measure: anisotropy, value: strength, within: 3%, source: Wulff's construction }
  - &cold { measure: capillarity, value: d0, within: 0.5%, source: The Gibbs-Thomson law }
  - { <<: *shape, full: true, set: &revolved { domain.geometry: axisymmetric, parameters.curvatures: 2, time.end: 3 } }
  - { <<: *cold, full: true, set: *revolved }
