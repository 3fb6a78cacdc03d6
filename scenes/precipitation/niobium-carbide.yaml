meltfront: 1
title: Niobium carbide under load
description: >
  NbC nucleates slowly in austenite at 950 degC, until the particles have taken enough niobium to stop it. Elastic energy
  helps nucleation, so the rows under more load end with more and smaller particles. x is the decimal logarithm of the
  radius in nanometres, and y the elastic energy in MJ/m^3.
source: den Ouden (2015), PhD thesis, TU Delft, section 2.4.2, with the elastic energy as an input
parameters:
  # Assumed: the lattice constants of austenite and of NbC, and loads like those of the source's copper specimen.
  austenite: 0.364e-9
  lattice: 0.447e-9
domain: { origin: [-0.3, -0.0625], size: [3.2, 1.125], cells: [160, 9] }
sizeDistributions:
  radius: 1e-9 * 10^x
  temperature: 950 degC
  # Assumed: an atom of a particle takes a quarter of its unit cell, as the source has it for cobalt. That is twice the
  # true volume, so the matrix's is doubled too, which keeps the particles' share of niobium.
  matrix: { atomicMass: 55.845, atomicVolume: austenite^3/2 }
  solutes:
    Nb: { initial: 0.017, atomicMass: 92.906, diffusivity: 1.4e-4*exp(-270e3/(8.314*T)) }
    # Assumed: this diffusivity. It need only be far above niobium's.
    C: { initial: 0.06, atomicMass: 12.011, diffusivity: 1e-11 }
  phases:
    NbC:
      formula: { Nb: 1, C: 1 }
      solubilityProduct: 10^(2.06 - 6700/T)
      surfaceEnergy: 0.15
      atomicVolume: lattice^3/4
      nucleation: { sites: clusters, strainEnergy: -1e6*y, jumpDistance: lattice, incubation: 2/pi }
time: { end: 1e6 s }
output: { every: 2e4 s }
measure:
  size: { value: NbCRadius, at: &free [0, 0] }
  number: { value: NbCNumber, at: *free }
  dissolved: { value: Nb, at: *free }
  rate: { value: NbCNucleation, at: *free }
  # The latest rate of nucleation over the mean rate so far.
  nucleating: { formula: "rate * t / max(number, 1)" }
  loadedSize: { value: NbCRadius, at: &loaded [0, 1] }
  loadedNumber: { value: NbCNumber, at: *loaded }
  more: { formula: "loadedNumber / max(number, 1)" }
  smaller: { formula: "loadedSize / max(size, lattice)" }
expect:
  - measure: dissolved
    value: 0.0065
    within: 2%
    source: &paper den Ouden (2015), section 2.4.2
    set: { domain.cells: [64, 1] }
  - { measure: dissolved, value: 0.0065, within: 2%, source: *paper, full: true }
  - { measure: more, above: 1, source: "den Ouden (2015), figure 2.13: more particles under load", full: true }
  - { measure: smaller, below: 1, source: "den Ouden (2015), figure 2.14: smaller ones in the end", full: true }
  # Not a check: the assumed volume of an atom was inferred from this time.
  - { measure: nucleating, time: 8e4 s, value: 0, gate: false, source: *paper, full: true }
