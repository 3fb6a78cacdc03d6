meltfront: 1
title: Equiaxed dendrites in a cooled corner
description: >
  A block of melt loses heat through two walls. Each square shows one of the many crystals that grow there, magnified.
  Those near the walls stay cold and put out arms; those inside are held back by their own latent heat.
source: The model of Eck, Knabner & Korotov (2002), with assumed values
domain: { size: [1.6, 1.2], cells: [448, 336] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
initial: { temperature: 0 }
boundaries:
  left: { heatTransfer: 3, ambient: -0.15 }
  bottom: { heatTransfer: 3, ambient: -0.15 }
twoScale:
  crystals: [4, 3]
  spacing: 2
  quarter: true
  solid: hypot(x, y) - 0.1
  supersaturation: 0.6
  diffusivity: 1
  freezingRange: 0.4
  capillaryLength: 0.004
  anisotropy: { strength: 0.05, angle: 45 deg }
time: { end: 0.15 }
output: { every: 0.01 }
measure:
  solid: { mean: solidFraction }
  corner: { max: crystalFraction }
  inside: { min: crystalFraction }
  energy: { balance: energy }
  solute: { balance: solute }
expect:
  - { measure: energy, below: 1e-4, source: Conservation, set: { time.end: 0.002 } }
  - { measure: energy, below: 1e-4, source: Conservation, full: true }
  - { measure: solute, below: 1%, source: Conservation, full: true }
