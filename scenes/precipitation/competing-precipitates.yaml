meltfront: 1
title: Nb(C,N), AlN and MnS in one steel
description: >
  Three kinds of particle form in austenite at 900 degC. Aluminium nitride comes first and takes most of the nitrogen,
  which slows the nucleation of Nb(C,N); as that grows, some of the nitride dissolves again. x is the decimal logarithm
  of the radius in nanometres, and the lower row is the same steel without aluminium.
  The source omits the lattice constants and most diffusivities, so times are indicative.
source: den Ouden (2015), PhD thesis, TU Delft, section 3.4.3
parameters:
  carbon: 0.932 # its share of the interstitial sites
  # Assumed: the lattice constants of austenite and of Nb(C,N).
  austenite: 0.364e-9
  lattice: 0.447e-9
domain: { origin: [-0.7, -0.5], size: [3.5, 2], cells: [210, 2] }
sizeDistributions:
  radius: 1e-9 * 10^x
  temperature: 900 degC
  matrix: { atomicMass: 55.845, atomicVolume: austenite^3/4 }
  solutes:
    Nb: { initial: 0.017, atomicMass: 92.906, diffusivity: 1.4e-4*exp(-270e3/(8.314*T)) }
    # Assumed: these diffusivities. They need only be far above niobium's.
    C: { initial: 0.06, atomicMass: 12.011, diffusivity: 6e-12 }
    N: { initial: 0.004, atomicMass: 14.007, diffusivity: 3e-12 }
    # Assumed: these too. Aluminium's puts its nitride ahead of Nb(C,N), as in the source.
    Al: { initial: 1e-9 + 0.03*y, atomicMass: 26.982, diffusivity: 3e-15 }
    Mn: { initial: 0.25, atomicMass: 54.938, diffusivity: 4e-17 }
    S: { initial: 0.005, atomicMass: 32.06, diffusivity: 2e-14 }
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
time: { end: 1e7 s }
output: { every: 5e5 s, times: [1, 3, 10, 30, 100, 200, 300, 400, 500, 700, 1000, 3000, 1e4, 3e4, 1e5] }
measure:
  carbonitride: { value: NbCNFraction, at: &steel [0, 1] }
  nitride: { value: AlNFraction, at: *steel }
  sulphide: { value: MnSFraction, at: *steel }
  size: { value: NbCNRadius, at: *steel }
  number: { value: NbCNNumber, at: *steel }
  numberAlone: { value: NbCNNumber, at: [0, 0] }
  fewer: { formula: "number / max(numberAlone, 1)" }
  niobium: { value: Nb, at: *steel }
  nitrogen: { value: N, at: *steel }
  aluminium: { value: Al, at: *steel }
  returned: { largestRise: aluminium }
  # Without the rise that the particles' curvature brings, for two atoms a formula unit.
  flat: { formula: "niobium * exp(-2 * 2*0.19*lattice^3/8 / (1.380649e-23*1173.15) / max(size, lattice))" }
expect:
  # This and the last depend on the assumed diffusivity of aluminium.
  - measure: fewer
    above: 0.05
    below: 0.9
    source: "den Ouden (2015), figure 3.7b: fewer particles with AlN"
    set: { time.end: 300, output: { every: 300 }, domain.cells: [70, 2] }
  - {
      measure: flat,
      value: 0.0064226,
      within: 2%,
      source: &both Both solubility products with a mass balance,
      full: true,
    }
  - { measure: nitrogen, value: 7.5798e-4, within: 2%, source: *both, full: true }
  - {
      measure: returned,
      above: 0.005,
      source: "den Ouden (2015), figure 3.8: aluminium returns to the matrix",
      full: true,
    }
