meltfront: 1
title: Equiaxed crystals in a cooled bar
description: >
  A bar of supersaturated melt is cooled from the left. Each of its eight cells shows one of the many crystals that grow
  there, magnified, in the solute that it draws on. The latent heat is so large that the crystals at the wall make up for
  nearly all of the cooling. The rest stay small, and the temperature is nearly uniform, the more so with latent = 10.
source: Eck, Knabner & Korotov (2002), section 5, in one row of cells, since nothing varies across the bar
parameters: { latent: 5, lambda: 0.5, sigma: 0.002, seed: pi*0.05^2/4 }
domain: { size: [2, 0.25], cells: [1280, 160] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: latent, meltingPoint: 0 }
initial: { temperature: 0 }
boundaries:
  left: { heatFlux: -5 }
twoScale:
  crystals: [8, 1]
  spacing: 2
  quarter: true
  solid: hypot(x, y) - 0.05
  # The paper's chemical potential is lambda times the supersaturation.
  supersaturation: 0.5 / lambda
  diffusivity: 1
  freezingRange: lambda^2 / latent
  capillaryLength: sigma / lambda^2
  # Assumed: that of the paper's single crystal.
  anisotropy: { energy: 1 - 4/45*cos(4*theta) - 1/189*cos(8*theta) }
time: { end: 0.1 }
output: { every: 0.01 }
measure:
  first: { value: crystalFraction, at: [0.125, 0.125] }
  last: { value: crystalFraction, at: [1.875, 0.125] }
  surface: { value: specificSurface, at: [0.125, 0.125] }
  coldest: { min: temperature }
  warmest: { max: temperature }
  spread: { formula: warmest - coldest }
  enthalpy: { mean: temperature - latent*solidFraction }
  energy: { balance: energy }
  solute: { balance: solute }
  # In the first and the last cell, the rise of mean supersaturation plus solid fraction, over that of the solid fraction.
  firstHeld: { integral: (supersaturation + solidFraction - 1 - seed) * (x < 0.25) / 0.25^2 }
  lastHeld: { integral: (supersaturation + solidFraction - 1 - seed) * (x > 1.75) / 0.25^2 }
  firstLeak: { formula: "abs(firstHeld) / max(first - seed, seed)" }
  lastLeak: { formula: "abs(lastHeld) / max(last - seed, seed)" }
expect:
  - { measure: energy, below: 1e-4, source: &energy Conservation of energy, set: { time.end: 0.001 } }
  - { measure: enthalpy, value: -2.5*t - latent*seed, within: 0.01%, source: *energy, full: true }
  - { measure: solute, below: 1%, source: &solute Conservation of solute, full: true }
  - { measure: firstLeak, below: 1%, source: *solute, full: true }
  - { measure: lastLeak, below: 1%, source: *solute, full: true }
  - measure: spread
    above: 0.015
    source: &paper "Eck, Knabner & Korotov (2002), figure 21: less uniform for 5 than for 10. The bound is ours"
    full: true
  - { measure: spread, below: 0.015, source: *paper, full: true, set: &larger { parameters.latent: 10 } }
  - { measure: firstLeak, below: 1%, source: *solute, full: true, set: *larger }
  - { measure: lastLeak, below: 1%, source: *solute, full: true, set: *larger }
