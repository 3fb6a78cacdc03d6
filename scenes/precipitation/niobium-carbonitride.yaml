meltfront: 1
title: Niobium carbonitride in steel
description: >
  Nb(C,N) precipitates in austenite at 900 degC, until the three solutes meet its solubility product. x is the decimal
  logarithm of the radius in nanometres. The source lists no lattice constants and no diffusivities but niobium's, so
  the times are only indicative; the state that is approached does not depend on diffusion.
source: den Ouden (2015), PhD thesis, TU Delft, chapter 3
parameters:
  carbon: 0.932 # its share of the interstitial sites
  # Assumed: the lattice constants of austenite and of Nb(C,N).
  austenite: 0.364e-9
  lattice: 0.447e-9
domain: { origin: [-0.35, 0], size: [2.35, 0.3], cells: [200, 1] }
sizeDistributions:
  radius: 1e-9 * 10^x
  temperature: 900 degC
  matrix: { atomicMass: 55.845, atomicVolume: austenite^3/4 }
  solutes:
    Nb: { initial: 0.017, atomicMass: 92.906, diffusivity: 1.4e-4*exp(-270e3/(8.314*T)) }
    # Assumed: these diffusivities. They need only be far above niobium's.
    C: { initial: 0.06, atomicMass: 12.011, diffusivity: 6e-12 }
    N: { initial: 0.004, atomicMass: 14.007, diffusivity: 3e-12 }
  phases:
    NbCN:
      formula: { Nb: 1, C: carbon, N: 1 - carbon }
      solubilityProduct: (carbon*10^(3.2 - 7690/T))^carbon * ((1 - carbon)*10^(3.57 - 9660/T))^(1 - carbon)
      surfaceEnergy: 0.19
      atomicVolume: lattice^3/8
      nucleation: { jumpDistance: sqrt(lattice*austenite) }
time: { end: 1e6 s }
output: { every: 5e4 s, times: [100, 200, 300, 500, 1000, 3000, 1e4] }
measure:
  size: { mean: NbCNRadius }
  number: { mean: NbCNNumber }
  fraction: { mean: NbCNFraction }
  dissolved: { mean: Nb }
  # Without the rise that the particles' curvature brings, for two atoms a formula unit.
  flat: { formula: "dissolved * exp(-2 * 2*0.19*lattice^3/8 / (1.380649e-23*1173.15) / max(size, lattice))" }
  niobium: { balance: Nb }
expect:
  - measure: flat
    value: 0.005755
    within: 2%
    source: &balance The solubility product with a mass balance
    set: { domain.cells: [50, 1] }
  - { measure: flat, value: 0.005755, within: 2%, source: *balance, full: true }
  - { measure: fraction, value: 1.4088e-4, within: 15%, source: "den Ouden (2015), section 3.4.2", full: true }
  - { measure: niobium, below: 1e-4, source: Conservation, full: true }
