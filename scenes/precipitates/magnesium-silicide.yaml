meltfront: 1
title: Magnesium silicide dissolves in aluminium
description: >
  Two solutes leave one particle, tied by a solubility product. Silicon diffuses fifty times more slowly, so it piles up
  at the interface and holds magnesium down. The grid is a quarter of the source's box, at 400 degC.
source: den Ouden (2015), Mathematical modelling of nucleating and growing precipitates, chapter 6, table 6.1
# Concentrations are in mol/m^3.
parameters: { faster: 1 }
domain: { size: [150 nm, 150 nm], cells: [32, 32] }
precipitate:
  solubilityProduct: 0.0256
  sites: 9.9987e4
  solutes:
    silicon: { initial: 0, content: 2.5941e4, diffusivity: 2.0642e3 nm^2/s, reactionRate: faster * 5.0974e3 nm/s }
    magnesium: { initial: 0, content: 5.1882e4, diffusivity: 1.0626e5 nm^2/s, reactionRate: faster * 2.6239e5 nm/s }
initial: { solid: "hypot(x, y) - 50 nm" }
time: { end: 40 s }
output: { every: 1 s }
measure:
  area: { integral: solidFraction }
  radius: { formula: sqrt(4 * area / pi) }
  dissolved: { formula: 50 nm - area / (150 nm) }
  farSilicon: { value: silicon, at: [140 nm, 140 nm] }
  farMagnesium: { value: magnesium, at: [140 nm, 140 nm] }
  siliconBalance: { balance: silicon }
  magnesiumBalance: { balance: magnesium }
expect:
  - {
      measure: radius,
      value: 27.693e-9,
      within: 2%,
      set: { domain.cells: [10, 10] },
      source: The balance of both solutes,
    }
  - { measure: radius, value: 27.693e-9, within: 2%, full: true, source: The balance of both solutes }
  - { measure: farSilicon, value: 1612.5, within: 2%, full: true, source: The same }
  - { measure: farMagnesium, value: 3225.0, within: 2%, full: true, source: The same }
  - { measure: siliconBalance, below: 1e-4, source: Conservation, full: true }
  - { measure: magnesiumBalance, below: 1e-4, source: Conservation, full: true }
  - measure: radius
    value: 24.641e-9
    within: 2%
    full: true
    source: The balance of both solutes, with the solubility raised by the source's surface energy
    set: { front.capillaryLength: 2.0318 nm }
  - measure: dissolved
    value: 2 * 6.15425e-9 * sqrt(2)
    within: 3%
    full: true
    source: The similarity solution for a plane
    set:
      domain: { size: [2000 nm, 150 nm], cells: [400, 1] }
      initial.solid: x - 50 nm
      parameters.faster: 1000
      time.end: 2 s
