meltfront: 1
title: HgCdTe cast in quartz, with substitute properties
description: >-
  A quenched ampoule freezes inwards through a wide mush. The solid takes up CdTe, and diffusion in the mush leaves a skin
  that is rich in it. The composition is the mole fraction of CdTe.
source: Alexiades (1991), ORNL/TM-11753. The alloy's properties are in a report that was not available
parameters: { rows: 128 }
domain: { geometry: axisymmetric, size: [8 mm, 96 mm], cells: [32, rows] }
# SUBSTITUTE properties. The density is the paper's, and the solid's conductivity follows from its Table 1.
# The melting point and the heat capacity are assumed. The latent heat and the melt's conductivity are CALIBRATED to its
# freezing time and its temperature on the axis, so the lines that check those two are no independent test.
material:
  density: 7530
  heatCapacity: 250
  conductivity: { solid: 0.8, liquid: 1.9 }
  latentHeat: 130000
  meltingPoint: 670 degC
solutes:
  CdTe:
    initial: 0.2
    # Assumed.
    diffusivity: { solid: 1e-11, liquid: 5e-9 }
    # SUBSTITUTE diagram. The liquidus is assumed. The solidus from 708 to 742 °C is CALIBRATED to the liquid fractions
    # of Table 1, and assumed elsewhere.
    phaseDiagram:
      - [690 degC, 0.0301, 0.128]
      - [708.5 degC, 0.0592, 0.2245]
      - [730 degC, 0.0943, 0.3215]
      - [741.5 degC, 0.1138, 0.366]
      - [790 degC, 0.2009, 0.53]
      - [870 degC, 0.362, 0.72]
      - [1092 degC, 1, 1]
regions:
  ampoule: { material: quartz, shape: "min(5 mm - r, 45 mm - abs(z - 48 mm))" }
initial: { temperature: 820 degC }
boundaries:
  right: &quench { temperature: 650 degC }
  bottom: *quench
  top: *quench
time: { end: 130 s }
output: { every: 1 s }
measure:
  wettest: { max: liquidFraction * (1 - ampoule) }
  frozen: { timeOf: wettest, reaches: 1e-6 }
  onAxis: { value: temperature, at: [0.125 mm, 48 mm] }
  # Of the 20 in the middle row.
  mushyCells:
    integral: >-
      (liquidFraction > 0 and liquidFraction < 1) * (abs(z - 48.01 mm) < 48 mm / rows)
      / (2 * pi * r * 0.25 mm * 96 mm / rows)
  core: { value: CdTe, at: [0.125 mm, 48 mm] }
  skin: { value: CdTe, at: [4.875 mm, 48 mm] }
  innerWall: { value: (temperature - 923.15) / log(0.008 / r), at: [5.625 mm, 48 mm] }
  outerWall: { value: (temperature - 923.15) / log(0.008 / r), at: [7.375 mm, 48 mm] }
  wallProfile: { formula: innerWall / outerWall }
  nearBottom: { value: CdTe, at: [2 mm, 5 mm] }
  nearTop: { value: CdTe, at: [2 mm, 91 mm] }
  mirror: { formula: nearTop / nearBottom }
  lost: { balance: CdTe }
  energyLost: { balance: energy }
expect:
  - measure: onAxis
    value: 736.25 degC
    within: 0.5 K
    set: &radial { parameters.rows: 1, boundaries.bottom: insulated, boundaries.top: insulated, time.end: 50 s }
    source: &code A radial code with the same substitute properties, tools/references/alloys.py
  - { measure: skin, value: 0.21307, within: 0.0005, set: *radial, source: *code }
  - { measure: onAxis, time: 50 s, value: 736.25 degC, within: 0.5 K, full: true, source: *code }
  - { measure: core, time: 50 s, value: 0.19796, within: 0.0001, full: true, source: *code }
  - { measure: wallProfile, time: 50 s, value: 0.9842, within: 0.2%, full: true, source: *code }
  - { measure: frozen, value: 114.73 s, within: 1%, full: true, source: *code }
  - { measure: frozen, value: 110 s, within: 15%, full: true, source: "The paper; a calibration" }
  - {
      measure: onAxis,
      time: 50 s,
      value: 741.495 degC,
      within: 10 K,
      full: true,
      source: "Their Table 1; a calibration",
    }
  - { measure: mushyCells, time: 5 s, value: 7, within: 2.01, full: true, source: &mush "Their Tables 1 and 2" }
  - { measure: mushyCells, time: 10 s, value: 20, within: 2.01, full: true, source: *mush }
  - { measure: mushyCells, time: 20 s, value: 19, within: 2.01, full: true, source: *mush }
  - { measure: mushyCells, time: 40 s, value: 17, within: 2.01, full: true, source: *mush }
  - { measure: mushyCells, time: 50 s, value: 15, within: 2.01, full: true, source: *mush }
  - { measure: mushyCells, time: 100 s, value: 6, within: 2.01, full: true, source: *mush }
  - { measure: skin, time: 50 s, above: 0.205, below: 0.22, full: true, source: "Their Table 1 has 0.2113" }
  - { measure: core, time: 50 s, below: 0.2, full: true, source: "Their Table 1 has 0.1978" }
  - {
      measure: wallProfile,
      time: 50 s,
      value: 1,
      gate: false,
      full: true,
      source: "A logarithm, if the wall were steady",
    }
  - { measure: mirror, value: 1, within: 1e-4, full: true, source: Symmetry }
  - { measure: lost, below: 1e-5, full: true, source: Conservation }
  - { measure: energyLost, below: 1e-5, full: true, source: Conservation }
