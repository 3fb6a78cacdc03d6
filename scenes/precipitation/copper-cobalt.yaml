meltfront: 1
title: Cobalt precipitating in copper
description: >
  A quenched alloy with 0.95% cobalt is aged at 600 degC. Particles nucleate, grow until the matrix is spent, and begin
  to coarsen. x is the radius in nanometres. These are the source's coarse classes and first-order fluxes, whose
  smearing makes the particles a fifth too large by 1000 s; finer classes show that.
source: den Ouden (2015), PhD thesis, TU Delft, chapter 2, without external load
parameters:
  aged: 873.15 # kelvin
  copper: 3.6027e-10 + 1.5788e-15*aged + 1.1854e-17*aged^2 - 1.1977e-20*aged^3 + 5.3276e-24*aged^4
  lattice: 3.5249e-10 + 3.9540e-15*aged + 7.2209e-19*aged^2
  # mu (1 + nu) / (1 - 2 nu) of the matrix and of a particle, and the energy of their misfit.
  outer: 1.5*(1.4652e11 - 4.0243e7*aged)
  inner: (9.3486e10 - 4e7*aged) * 1.32/0.36
  misfit: 3*(lattice/copper - 1)^2 * inner * (1 - 1/(1 + outer/inner*(3*0.65/1.35 - 1)))
  # The elastic energy of a load, which helps nucleation. The source's tensile specimen reaches 1.07e6 J/m^3.
  load: 0
domain: { origin: [0.1, 0], size: [20, 1], cells: [100, 1] }
sizeDistributions:
  radius: x * 1e-9
  temperature: aged
  flux: upwind
  matrix: { atomicMass: 63.546, atomicVolume: copper^3/4 }
  solutes:
    Co: { initial: 0.95, atomicMass: 58.933, diffusivity: 4.3e-5*exp(-214e3/(8.314*T)) }
  phases:
    cobalt:
      formula: { Co: 1 }
      solubilityProduct: 10^(2.853 - 2875/T)
      surfaceEnergy: 0.1841
      atomicVolume: lattice^3/4
      nucleation: { sites: clusters, strainEnergy: misfit - load, incubation: 2/pi, size: 1.05 }
time: { end: 1000 s }
output: { every: 20 s }
measure:
  size: { mean: cobaltRadius }
  number: { mean: cobaltNumber }
  dissolved: { mean: Co }
  critical: { mean: cobaltCriticalRadius }
  solute: { balance: Co }
expect:
  - { measure: critical, time: 0, value: 0.4024 nm, within: 0.5%, source: Classical nucleation theory }
  - { measure: size, time: 100 s, value: 1.4 nm, within: 5%, source: &figure "den Ouden (2015), figure 2.2" }
  - { measure: size, value: 5.1 nm, within: 5%, source: *figure }
  - { measure: number, time: 100 s, value: 6.14e21, within: 5%, source: &code An independent float64 code }
  - { measure: number, value: 8.96e21, within: 5%, source: *code }
  - { measure: solute, below: 1e-4, source: Conservation }
  - measure: size
    value: 4.24 nm
    within: 3%
    source: *code
    full: true
    set: &fine { domain: { origin: [0.4, 0], size: [12, 1], cells: [240, 1] } }
  - {
      measure: size,
      value: 4.24 nm,
      within: 3%,
      source: *code,
      full: true,
      set: { <<: *fine, sizeDistributions.flux: limited },
    }
