meltfront: 1
title: Rime, then glaze ice
description: >
  A supercooled spray freezes as it lands on a cold wall, until the surface of the ice reaches the melting point.
  From then on a film of water covers the ice. The air cools the film below the melting point, and it stays liquid.
source: Mitchell & Myers (2008), Appl. Math. Comput. 202, Table 1 with surface condition (ii)
parameters:
  undercooling: 5 K
  cooling: 1 # 0 gives the paper's condition (i), a constant heat flux
  spray: 0.05
  # The paper's scales of length and time.
  depth: 2.18 * undercooling / (3.34e5 * spray)
  period: 917 * depth / spray
domain: { size: [depth, 5*depth], cells: [1, 100] }
accretion:
  wallTemperature: 273 K - undercooling
  massFlux: spray
  meltingPoint: 273 K
  latentHeat: 3.34e5
  solid: { density: 917, heatCapacity: 2050, conductivity: 2.18 }
  liquid: { density: 1000, heatCapacity: 4218, conductivity: 0.57 }
  surface:
    # The paper's flux on rime, 18690, is this and the latent heat of the spray.
    heatFlux: 1990
    heatTransfer: { dry: 989.3*cooling, wet: 956.9*cooling }
    ambient: 273 K - undercooling
time: { end: 5*period }
output: { every: period/4 }
measure:
  ice: { mean: solidThickness / depth }
  water: { mean: filmThickness / depth }
  surface: { mean: (surfaceTemperature - 273) / undercooling }
  iceTop: { mean: frontTemperature }
  wetAt: { timeOf: iceTop, reaches: 273 K }
  onset: { formula: wetAt / period }
  landed: { formula: ice + water * 1000/917 }
  energy: { balance: energy }
expect:
  - measure: ice
    value: 3.30583
    within: 0.5%
    source: &spectral An independent spectral solution
    set: { time.step: period/100 }
  - {
      measure: onset,
      value: 1.211219,
      within: 0.15%,
      source: "Mitchell & Myers (2008), numerical solution",
      full: true,
    }
  - { measure: ice, time: 2*period, value: 1.84780, within: 0.5%, source: *spectral, full: true }
  - { measure: ice, time: 3*period, value: 2.43931, within: 0.5%, source: *spectral, full: true }
  - { measure: ice, value: 3.30583, within: 0.5%, source: *spectral, full: true }
  - { measure: water, value: 1.55356, within: 0.5%, source: *spectral, full: true }
  - { measure: surface, value: -0.38419, within: 0.5%, source: *spectral, full: true }
  - { measure: landed, value: 5, within: 0.01%, source: &mass Conservation of mass, full: true }
  - measure: onset
    value: 0.893533
    within: 0.2%
    source: &exact Exact solution for rime (Mitchell & Myers 2008)
    full: true
    set: &constant { parameters.cooling: 0 }
  - { measure: ice, time: 2*period, value: 1.62536, within: 0.5%, source: *spectral, full: true, set: *constant }
  - { measure: ice, time: 3*period, value: 2.03928, within: 0.5%, source: *spectral, full: true, set: *constant }
  - { measure: ice, value: 2.62416, within: 0.5%, source: *spectral, full: true, set: *constant }
  - { measure: water, value: 2.17864, within: 0.5%, source: *spectral, full: true, set: *constant }
  # The reference leaves the water at rest. Here the ice lifts it as it expands, which takes 0.4% off this value.
  - { measure: surface, value: 1.05443, within: 0.5%, source: *spectral, full: true, set: *constant }
  - { measure: landed, value: 5, within: 0.01%, source: *mass, full: true, set: *constant }
  - measure: onset
    value: 0.893533
    within: 0.2%
    source: *exact
    full: true
    set: &milder
      parameters.undercooling: 2 K
      parameters.cooling: 0
      measure.bend:
        max: abs((temperature - 273)/undercooling + 1 - 1.1191528*y/depth)
        along: { from: [0, 0], to: [0, 0.7*depth] }
  - { measure: bend, time: 0.75*period, below: 1e-3, source: *exact, full: true, set: *milder }
  - measure: water
    below: 1e-9
    source: No film forms beyond an undercooling of 18690 / 989.3 = 18.89 K
    full: true
    set: { parameters.undercooling: 19 K, time.end: 4*period, time.step: period/100 }
