meltfront: 1
title: Coarsening, from 550 to 650 degC
description: >
  Copper with 0.95% cobalt is aged at a different temperature in each row. Small particles dissolve and feed the large
  ones, until the cube of the mean radius grows at a steady rate. x is the decimal logarithm of the radius in
  nanometres, and y the temperature above 600 degC in hundreds of kelvin.
source: den Ouden (2015), PhD thesis, TU Delft, chapter 2, with the lattice constants and the misfit of 600 degC
parameters: { molarVolume: 6.8209e-6 }
domain: { origin: [-0.6, -0.5], size: [3.6, 1], cells: [300, 15] }
sizeDistributions:
  radius: 1e-9 * 10^x
  temperature: 873.15 + 100*y
  matrix: { atomicMass: 63.546, atomicVolume: 3.658e-10^3/4 }
  solutes:
    Co: { initial: 0.95, atomicMass: 58.933, diffusivity: 4.3e-5*exp(-214e3/(8.314*T)) }
  phases:
    cobalt:
      formula: { Co: 1 }
      solubilityProduct: 10^(2.853 - 2875/T)
      surfaceEnergy: 0.1841
      atomicVolume: molarVolume / 6.02214e23
      nucleation: { sites: clusters, strainEnergy: 1.0737e8, incubation: 2/pi }
time: { end: 1e6 s }
output: { every: 5e4 s }
measure:
  size: { value: cobaltRadius, at: [0, 0] }
  fraction: { value: cobaltFraction, at: [0, 0] }
  cube: { formula: size^3 }
  rate: { formula: cube / t }
  colder: { value: cobaltRadius, at: [0, -0.25] }
  warmer: { value: cobaltRadius, at: [0, 0.25] }
  larger: { formula: "warmer / max(colder, 1e-10)" }
  solute: { balance: Co }
expect:
  - measure: rate
    value: 3.80e-30
    within: 10%
    source: &law "Lifshitz, Slyozov and Wagner: (4/9) D l C_e / (C_p - C_e)"
    set: { domain.size: [2.2, 1], domain.cells: [150, 1] }
  - { measure: rate, value: 3.80e-30, within: 10%, source: *law, full: true }
  - { measure: fraction, above: 0.97 * 5.888e-3, below: 5.888e-3, source: "The lever rule, from below", full: true }
  - { measure: larger, above: 1, source: "den Ouden (2015), figure 2.7: larger particles when warmer", full: true }
  - { measure: solute, below: 1e-4, source: Conservation, full: true }
