meltfront: 1
title: A crystal stopped by its own heat
description: >
  With no cooling, a disk in a supersaturated melt grows until its latent heat, its use of the solute and its curvature
  together cancel the drive. The cell of the heat equation shows the crystal's periodic cell.
source: The model and the data of Eck, Knabner & Korotov (2002), section 5, without cooling or anisotropy
parameters: { latent: 5, lambda: 0.5, sigma: 0.002, side: 2 }
domain: { size: [2, 2], cells: [128, 128] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: latent, meltingPoint: 0 }
initial: { temperature: 0 }
twoScale:
  crystals: [1, 1]
  spacing: side
  quarter: true
  solid: hypot(x, y) - 0.05
  supersaturation: 0.5 / lambda
  diffusivity: 1
  freezingRange: lambda^2 / latent
  capillaryLength: sigma / lambda^2
time: { end: 0.3 }
output: { every: 0.01 }
measure:
  solid: { mean: solidFraction }
  radius: { formula: side * sqrt(solid/pi) }
  warmth: { mean: temperature }
  solute: { balance: solute }
expect:
  - measure: radius
    value: 0.07226
    within: 1%
    source: &rest "The root of (latent^2 + lambda^2) pi (R^2 - 0.05^2) / side^2 = 0.25 - sigma / R"
    set: { parameters.latent: 2.5, parameters.side: 0.5, domain.cells: [32, 32], time.end: 0.015 }
  - { measure: radius, value: 0.1194, within: 1%, source: *rest, full: true }
  - {
      measure: radius,
      value: 0.0730,
      within: 1%,
      source: *rest,
      full: true,
      set: &larger { parameters.latent: 10, domain.cells: [160, 160], time.end: 0.1 },
    }
  - { measure: solute, below: 1%, source: Conservation, full: true, set: *larger }
