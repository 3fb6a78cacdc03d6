meltfront: 1
title: Precipitates in a reheated steel
description: >
  A microalloyed steel is heated from 850 degC, in each row to a different temperature. AlN, Nb(C,N) and MnS form on
  the way. In the hottest rows the first two dissolve again, and some of the sulphide stays. x is the decimal logarithm
  of the radius in nanometres, and y the final temperature in hundreds of degC.
source: den Ouden (2015), PhD thesis, TU Delft, section 3.4.4. Its heating curve is only in a figure, so a ramp is assumed
parameters:
  carbon: 0.932 # its share of the interstitial sites, which the source lets vary with the temperature
  # Assumed: the lattice constants of austenite and of Nb(C,N).
  austenite: 0.364e-9
  lattice: 0.447e-9
domain: { origin: [-0.7, 8.75], size: [4, 4], cells: [120, 8] }
sizeDistributions:
  radius: 1e-9 * 10^x
  temperature: 1123.15 + (100*y - 850) * min(t / (90 min), 1)
  matrix: { atomicMass: 55.845, atomicVolume: austenite^3/4 }
  solutes:
    Nb: { initial: 0.017, atomicMass: 92.906, diffusivity: 1.4e-4*exp(-270e3/(8.314*T)) }
    # Assumed: the other diffusivities, as values at 900 degC and activation temperatures.
    C: { initial: 0.06, atomicMass: 12.011, diffusivity: 6e-12*exp(17000*(1/1173 - 1/T)) }
    N: { initial: 0.004, atomicMass: 14.007, diffusivity: 3e-12*exp(20000*(1/1173 - 1/T)) }
    Al: { initial: 0.03, atomicMass: 26.982, diffusivity: 3e-15*exp(29000*(1/1173 - 1/T)) }
    Mn: { initial: 0.25, atomicMass: 54.938, diffusivity: 4e-17*exp(31000*(1/1173 - 1/T)) }
    S: { initial: 0.005, atomicMass: 32.06, diffusivity: 2e-14*exp(27000*(1/1173 - 1/T)) }
  phases:
    NbCN:
      formula: { Nb: 1, C: carbon, N: 1 - carbon }
      solubilityProduct: (carbon*10^(3.2 - 7690/T))^carbon * ((1 - carbon)*10^(3.57 - 9660/T))^(1 - carbon)
      surfaceEnergy: 0.19
      atomicVolume: lattice^3/8
      nucleation: { jumpDistance: sqrt(lattice*austenite) }
    # Assumed: the atomic volumes of these two, from densities of 3260 and 3990 kg/m^3.
    AlN:
      formula: { Al: 1, N: 1 }
      solubilityProduct: 10^(1.03 - 6770/T)
      surfaceEnergy: 0.20
      atomicVolume: 1.044e-29
      nucleation: {}
    MnS:
      formula: { Mn: 1, S: 1 }
      # The source's product is of the square roots of the mole fractions.
      solubilityProduct: exp(2*(-0.01 - log(2)/2 - 11282.5/T)) * 1e4 * 54.938 * 32.06 / 55.845^2
      surfaceEnergy: 0.33
      atomicVolume: 1.81e-29
      nucleation: {}
time: { end: 120 min }
output: { every: 5 min }
measure:
  carbonitride: { value: NbCNFraction, at: &hottest [0, 12.5] }
  nitride: { value: AlNFraction, at: *hottest }
  sulphide: { value: MnSFraction, at: *hottest }
  sulphur: { value: S, at: *hottest }
expect:
  - measure: nitride
    above: 5e-5
    source: &formed "den Ouden (2015), figure 3.11: particles form on the way"
    set: { time.end: 5 min, domain.cells: [40, 1], domain.origin: [-0.7, 10.5] }
  - { measure: carbonitride, time: 20 min, above: 1e-5, source: *formed, full: true }
  - {
      measure: carbonitride,
      below: 1e-9,
      source: &gone "den Ouden (2015), section 3.4.4: they dissolve fully",
      full: true,
    }
  - { measure: nitride, below: 1e-9, source: *gone, full: true }
  - { measure: sulphide, above: 1e-6, source: "den Ouden (2015), section 3.4.4: some MnS remains", full: true }
