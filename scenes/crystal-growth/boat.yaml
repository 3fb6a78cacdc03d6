meltfront: 1
title: An oscillating melt in a boat
description: Gallium arsenide lies partly frozen in an open boat. Its rolls swell and shrink every half minute, and rock the front.
source: Wouters, Van Schaftingen, Crochet & Geyling (1987), Int. J. Numer. Methods Fluids 7, their first run
# Lengths are in the depth, 2.5 cm, and times in depth^2 / viscosity, 1250 s. As in the paper, there is no latent heat.
# Assumed: the melting point, which the paper gives only for its third run.
parameters: { Gr: 316666, Pr: 0.015, melting: 0.25 }
domain: { size: [4, 1], cells: [120, 40] }
material:
  density: 1
  heatCapacity: 1
  conductivity: 1 / Pr
  viscosity: 1
  thermalExpansion: 1
  latentHeat: 0
  meltingPoint: melting
flow: { gravity: [0, -Gr] }
initial: { temperature: x / 4 }
boundaries:
  left: { temperature: 0 }
  right: { temperature: 1 }
  bottom: { temperature: x / 4 }
  top: { temperature: x / 4, slip: true }
time: { end: 0.19 }
output: { every: 0.002 }
measure:
  kineticEnergy: { integral: speed^2 / 2 }
  front: { frontDistance: { from: [0, 0.5], direction: [1, 0] } }
  frequency: { frequency: kineticEnergy, after: 0.09 }
  periodInSeconds: { formula: 1250 / frequency }
  surface: { value: velocityX, at: [2.5, 1] }
expect:
  - { measure: periodInSeconds, value: 31, within: 6%, full: true, source: "Wouters et al., figure 11" }
  # A slow flow is parallel in the middle of the melt: u = Gr y (6 - 15 y + 8 y^2) / 192.
  - measure: surface
    value: -100 / 192
    within: 2%
    source: Parallel flow under a surface free of stress (Birikh)
    set: { parameters.Gr: 100, domain.cells: [24, 20], time: { end: 0.4, scheme: adi }, output.every: 0.4 }
