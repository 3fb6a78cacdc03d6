meltfront: 1
title: Faceted crystals in a cooled bar
description: >
  The cooled bar again, with crystals whose facets lag behind their drive. Each of its eight cells shows one of the many
  crystals that grow there, magnified. A level set needs a finite stiffness, so the facets are rounded.
source: Eck, Knabner & Korotov (2002), section 5 and figure 26, in one row of cells
parameters:
  latent: 5
  lambda: 0.5
  sigma: 0.002
  axisFacet: 2*(sqrt(2) - 1.3)
  diagonalFacet: 2*(1.3*sqrt(2) - 1)
  # Assumed: the rounding, wide enough for crystals of a few cells. Each facet is a peak of stiffness of area `peak`.
  sharpness: 2
  peak: sqrt(2*pi/sharpness)/4 * (1 + 1/(8*sharpness) + 9/(128*sharpness^2))
domain: { size: [2, 0.25], cells: [1280, 160] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: latent, meltingPoint: 0 }
initial: { temperature: 0 }
boundaries:
  left: { heatFlux: -5 }
twoScale:
  crystals: [8, 1]
  spacing: 2
  quarter: true
  solid: max(abs(x), abs(y)) - 0.025
  supersaturation: 0.5 / lambda
  diffusivity: 1
  freezingRange: lambda^2 / latent
  capillaryLength: sigma / lambda^2
  # Assumed: the facets and the mobilities of the paper's single crystal.
  anisotropy:
    stiffness: (axisFacet*exp(sharpness*(cos(4*theta) - 1)) + diagonalFacet*exp(-sharpness*(cos(4*theta) + 1))) / peak
  kinetics: 1/(115 + 15*cos(4*theta)) / lambda^2
time: { end: 0.04 }
output: { every: 0.004 }
measure:
  first: { value: crystalFraction, at: [0.125, 0.125] }
  last: { value: crystalFraction, at: [1.875, 0.125] }
  surface: { value: specificSurface, at: [0.125, 0.125] }
  energy: { balance: energy }
  solute: { balance: solute }
expect:
  - { measure: energy, below: 1e-4, source: Conservation, set: { time.end: 0.001 } }
  - { measure: solute, below: 1%, source: Conservation, set: { time.end: 0.001 } }
  - measure: first
    above: 0.9 * 0.163
    below: 0.163
    source: "Eck, Knabner & Korotov (2002): a little slower than smooth crystals. 0.163 is our own value for cooled-bar"
    full: true
  - { measure: energy, below: 1e-4, source: Conservation, full: true }
  - { measure: solute, below: 1%, source: Conservation, full: true }
