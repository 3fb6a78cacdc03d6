meltfront: 1
title: Tin freezing in the cavity of Wolff and Viskanta
description: >
  Tin freezes slowly between walls only 4 K apart, while its melt turns in one large roll. Time is in units of
  width^2 / viscosity, which is 4.1 hours.
source: Simpson & Garimella (1998), their run for the 8.89 cm cavity of Wolff & Viskanta (1988)
# The paper gives no melting point: 231.9 °C is assumed, between walls at 229 and 233 °C.
# Nor does it give a viscosity. That follows from its Pr and heat capacity, with the conductivity and density of the
# library's tin as substitutes.
parameters:
  Ra: 1.4e5
  Pr: 0.017
  Ste: 0.01729
  viscosity: Pr * 60 / (7500 * 255)
  hour: 3600 * viscosity / 0.0889^2
domain: { size: [1, 0.75], cells: [60, 45] }
material:
  density: 1
  heatCapacity: 1
  conductivity: 1 / Pr
  latentHeat: 1 / Ste
  meltingPoint: 0.725
  viscosity: 1
  thermalExpansion: 1
flow: { gravity: [0, -Ra / Pr] }
initial: { temperature: 1 }
boundaries:
  left: { temperature: 1 }
  right: { temperature: 0 }
time: { end: 1.896 * hour }
output: { every: 0.1 * hour }
measure:
  frozen: { mean: solidFraction }
  lowestStream: { min: streamFunction }
  vortex: { formula: lowestStream / sqrt(Ra / Pr) }
expect:
  - measure: frozen
    above: 0.01
    below: &most sqrt(2 * 0.725 * Ste * t / Pr)
    source: &bound The solid that would form with no heat from the melt
    set: { time.end: 0.005 * hour }
  - { measure: frozen, below: *most, source: *bound, full: true }
  - { measure: frozen, above: 0.5, source: "The paper, figure 7: over half of the cavity is solid", full: true }
  # Raw & Lee, whom the paper quotes, have -0.1295 and -0.07887.
  - {
      measure: vortex,
      time: 0.165 * hour,
      value: -0.1159,
      gate: false,
      source: &paper "The paper, 61 x 46 nodes",
      full: true,
    }
  - { measure: vortex, value: -0.06329, gate: false, source: *paper, full: true }
