meltfront: 1
title: Water across its density maximum
description: Water is densest at 4 °C, so two cells turn against each other.
source: Michalek, Kowalewski & Sarler (2005)
parameters: { side: 38 mm, k: 0.566 }
domain: { size: [side, side], cells: [96, 96] }
material:
  density: 999.8
  heatCapacity: 4212
  conductivity: k
  viscosity: 1.7888e-3
  densityCurve: >-
    999.840281167 + 0.0673268037 * (T - 273.15) - 0.00894484553 * (T - 273.15)^2
    + 8.78462867e-5 * (T - 273.15)^3 - 6.62139793e-7 * (T - 273.15)^4
flow: { gravity: [0, -9.81] }
initial: { temperature: 5 degC }
boundaries:
  left: { temperature: 10 degC }
  right: { temperature: 0 degC }
time: { end: 3 h, steady: 1e-3 }
output: { every: 1 min }
measure:
  flux: { wallHeatFlux: left }
  nusselt: { formula: flux * side / (10 * k) }
expect:
  - { measure: nusselt, value: 6.474, within: 2%, full: true, source: An independent Legendre-Galerkin solution }
