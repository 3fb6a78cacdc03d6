meltfront: 1
title: Ice under a spray
description: >
  A jet of supercooled spray lands on a cold plate. Where it is dense the ice cannot conduct the latent heat away, and
  a warm film of water collects on glaze. Towards the edges all of it freezes as rime.
source: The model and the properties of Mitchell & Myers (2008); the shape of the jet is assumed
parameters: { peak: 0.05, width: 6 mm, cold: 268 K }
domain: { origin: [-12 mm, 0], size: [24 mm, 6 mm], cells: [384, 96] }
accretion:
  wallTemperature: cold
  massFlux: peak * exp(-(x/width)^2)
  meltingPoint: 273 K
  latentHeat: 3.34e5
  solid: { density: 917, heatCapacity: 2050, conductivity: 2.18 }
  liquid: { density: 1000, heatCapacity: 4218, conductivity: 0.57 }
  surface: { heatFlux: 1990 * exp(-(x/width)^2), heatTransfer: 100, ambient: cold }
  cells: 12
time: { end: 100 s }
output: { every: 5 s }
measure:
  ice: { integral: solidFraction }
  water: { integral: filmFraction }
  landed: { formula: 917*ice + 1000*water }
  edge: { value: solidThickness, at: [10 mm, 0] }
  energy: { balance: energy }
expect:
  - measure: landed
    value: peak * t * width * sqrt(pi) * erf(2)
    within: 0.01%
    source: Conservation of mass
    set: { domain.cells: [48, 12], time.step: 0.5 s }
  - measure: edge
    value: peak * t * exp(-(10 mm/width)^2) / 917
    within: 0.1%
    source: Rime keeps all that lands
    full: true
  - { measure: energy, below: 1e-4, source: Conservation, full: true }
