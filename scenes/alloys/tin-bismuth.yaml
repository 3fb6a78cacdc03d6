meltfront: 1
title: Tin with bismuth, freezing from a cold wall
description: >-
  The front rejects heavy bismuth, which sinks along it and pools on the floor, under the thermal roll. The alloy is
  so dilute that it freezes at one temperature. Time is in units of width^2 / viscosity, and composition in wt%.
source: Simpson & Garimella (1998), Sn-0.5% Bi in their 5 cm cavity
# Assumed, since the paper gives none of them: a melting point of 231.9 °C, Ra scaled from their 8.89 cm cavity, and
# that the difference of composition in their buoyancy ratio is the jump at a steady front.
parameters: { Ra: 1.245e5, Pr: 0.017, Ste: 0.08644, Le: 4000, buoyancyRatio: 5.05, c0: 0.5, k: 0.36 }
domain: { size: [1, 0.75], cells: [60, 45] }
material:
  density: 1
  heatCapacity: 1
  conductivity: 1 / Pr
  latentHeat: 1 / Ste
  meltingPoint: 0.7
  viscosity: 1
  thermalExpansion: 1
solutes:
  bismuth:
    initial: c0
    partition: k
    diffusivity: { solid: 0, liquid: 1 / (Le * Pr) }
    expansion: -buoyancyRatio / (c0 * (1 - k) / k)
microsegregation: scheil
flow: { gravity: [0, -Ra / Pr] }
initial: { temperature: 1 }
boundaries:
  left: { temperature: 1 }
  right: { temperature: 0 }
time: { end: 0.125 }
output: { every: 0.003125 }
measure:
  melted: { mean: liquidFraction }
  middle: { value: temperature, at: [0.5, 0.375] }
  lowestStream: { min: streamFunction }
  vortex: { formula: lowestStream / sqrt(Ra / Pr) }
  open: { mean: liquidFraction >= 1 }
  dissolved: { mean: bismuth * (liquidFraction >= 1) }
  inMelt: { formula: dissolved / open }
  onFloor: { value: bismuth, at: [0.1, 0.02] }
  lost: { balance: bismuth }
# The paper's tables do not name their case, and its two finest grids differ by up to 6%, so these are loose comparisons.
expect:
  - { measure: lost, below: 1e-4, set: { domain.cells: [20, 15], time.end: 0.001 }, source: Conservation }
  - { measure: lost, below: 1e-4, full: true, source: "Conservation; the paper gains 4%" }
  - {
      measure: melted,
      time: 0.003125,
      value: 0.8698,
      within: 5%,
      full: true,
      source: &tables "Their Tables 1 and 2, on 61 x 46 nodes",
    }
  - { measure: melted, time: 0.03125, value: 0.6305, within: 5%, full: true, source: *tables }
  - { measure: melted, time: 0.125, value: 0.4210, within: 5%, full: true, source: *tables }
  - { measure: middle, time: 0.003125, value: 0.8805, within: 5%, full: true, source: *tables }
  - { measure: middle, time: 0.03125, value: 0.7880, within: 5%, full: true, source: *tables }
  - { measure: middle, time: 0.125, value: 0.5854, within: 5%, full: true, source: *tables }
  - { measure: vortex, time: 0.0125, value: -0.1109, within: 5%, full: true, source: Their alloy at 0.062 h }
  - { measure: vortex, time: 0.03125, value: -0.09805, gate: false, full: true, source: *tables }
  - { measure: vortex, value: -0.06485, gate: false, full: true, source: Their alloy at 0.621 h }
  - { measure: onFloor, above: 1.1 * c0, full: true, source: "The paper: rejected bismuth sinks to the bottom" }
  - { measure: inMelt, value: 0.72, gate: false, full: true, source: "The paper, with its gain of solute" }
