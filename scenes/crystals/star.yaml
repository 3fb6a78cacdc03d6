meltfront: 1
title: A star with anisotropic capillarity and kinetics
description: >
  Four of the star's eight points become arms: those on the axes, or with turn = 45 deg those on the diagonals.
  One quarter is computed.
source: Li & Shopple (2011), figure 16; the end time is that of its caption
parameters:
  turn: 0
  # Assumed: the paper gives neither the star's size nor its shape.
  seed: 0.1
  points: 0.02
  area0: pi*(seed^2 + points^2/2)/4
domain: { size: [1, 1], cells: [64, 64] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 0.001
  anisotropy: { stiffness: 1 - cos(4*theta), angle: turn }
  kinetics: 0.001*(1 - cos(4*theta))
initial:
  solid: hypot(x, y) - seed - points*cos(8*atan2(y, x))
  temperature: -0.5*(hypot(x, y) > seed + points*cos(8*atan2(y, x)))
time: { end: 0.04 }
output: { every: 0.01 }
measure:
  area: { integral: solidFraction }
  heat: { integral: temperature }
  drift: { formula: abs(heat - area + 0.5*(1 + area0)) / (area - area0) }
  arm: { frontDistance: { from: [0, 0], direction: [cos(turn), sin(turn)] } }
  between: { frontDistance: { from: [0, 0], direction: [cos(45 deg - turn), sin(45 deg - turn)] } }
  lead: { formula: arm / between }
expect:
  - { measure: lead, above: 1.5, source: &figure "Figure 16: the arms follow the anisotropy" }
  - { measure: lead, above: 1.5, source: *figure, set: &turned { parameters.turn: 45 deg } }
  - { measure: arm, value: 0.613, within: 3%, source: "Isotropy: the unturned run, a regression value", set: *turned }
  - { measure: arm, value: 0.613, within: 1%, source: A regression value }
  - { measure: drift, below: 1%, source: &kept "Conservation, as a share of the latent heat released", set: *turned }
  - { measure: drift, below: 1%, source: *kept }
