meltfront: 1
title: Parabolic growth of particles
description: >
  Without surface energy, and too few to deplete the matrix, all particles add to the square of their radius at one
  rate, so their distribution narrows as it moves. x is the radius in nanometres; the supersaturation rises with y.
source: The exact solution of Zener's law of growth, r^2 = r0^2 + 2 D t (C - C_e) / (C_p - C_e)
parameters: { start: 5e-9, spread: 0.6e-9, diffusivity: 1e-17, solubility: 0.4 }
domain: { origin: [1, -4], size: [14, 8], cells: [280, 15] }
sizeDistributions:
  radius: x * 1e-9
  temperature: 873 K
  matrix: { atomicMass: 60, atomicVolume: 1.2e-29 }
  solutes:
    B: { initial: 1 + 0.1*y, atomicMass: 60, diffusivity: diffusivity }
  phases:
    particles:
      formula: { B: 1 }
      solubilityProduct: solubility
      surfaceEnergy: 0
      atomicVolume: 1.2e-29
      initial: 1e15 * exp(-((radius - start)/spread)^2/2) / (sqrt(2*pi)*spread)
time: { end: 600 s }
output: { every: 30 s }
measure:
  number: { value: particlesNumber, at: [1, 0] }
  # A class is 1e-9 m wide for each unit of x, and the row of y = 0 lies along this line.
  square: { integral: 1e-9 * particlesDistribution / 1e15 * (radius*1e9)^2, along: &row { from: [1, 0], to: [15, 0] } }
  fourth: { integral: 1e-9 * particlesDistribution / 1e15 * (radius*1e9)^4, along: *row }
  gained: { formula: square - (start^2 + spread^2)*1e18 }
  width: { formula: sqrt(fourth - square^2) }
expect:
  - measure: gained
    value: &gain 2e18 * diffusivity * t * (1 - solubility)/(100 - solubility)
    within: 1%
    source: Exact solution
    set: { domain.cells: [112, 1] }
  - { measure: gained, value: *gain, within: 1%, source: Exact solution, full: true }
  - {
      measure: width,
      value: 1e18 * sqrt(4*start^2*spread^2 + 2*spread^4),
      within: 3%,
      source: Exact solution,
      full: true,
    }
  - { measure: number, value: 1e15, within: 0.01%, source: No particle is born or dissolves, full: true }
