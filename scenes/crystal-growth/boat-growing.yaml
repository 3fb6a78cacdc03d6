meltfront: 1
title: A crystal growing in a boat
description: Gallium arsenide grows at 1 cm/h in an open boat. Latent heat hollows the front, and the longer melt oscillates more slowly.
source: Wouters, Van Schaftingen, Crochet & Geyling (1987), Int. J. Numer. Methods Fluids 7, their second and third runs
# Lengths are in the depth, 2.5 cm, and times in depth^2 / viscosity, 1250 s. Assumed: the melting point, which the paper
# gives only for its third run. As there, a lower Stefan number reaches the final state sooner, while the heat that growth
# releases stays that of St = 120 at a speed of 0.139.
parameters: { Gr: 316666, Pr: 0.015, St: 3, melting: 0.25 }
domain: { size: [4, 1], cells: [120, 40] }
material:
  density: 1
  heatCapacity: 1
  conductivity: 1 / Pr
  viscosity: 1
  thermalExpansion: 1
  latentHeat: St
  meltingPoint: melting
flow: { gravity: [0, -Gr] }
pulling: [-120 * 0.139 / St, 0]
initial: { temperature: x / 4 }
boundaries:
  left: { temperature: 0 }
  right: { temperature: 1 }
  bottom: { temperature: x / 4 }
  top: { temperature: x / 4, slip: true }
time: { end: 0.22 }
output: { every: 0.002 }
measure:
  kineticEnergy: { integral: speed^2 / 2 }
  front: { frontDistance: { from: [0, 0.5], direction: [1, 0] } }
  frequency: { frequency: kineticEnergy, after: 0.12 }
  periodInSeconds: { formula: 1250 / frequency }
  swing: { swing: kineticEnergy, after: 0.17 }
  unrest: { formula: swing / kineticEnergy }
expect:
  - { measure: periodInSeconds, value: 33, within: 6%, full: true, source: "Wouters et al., second run" }
  # With the front half way along, the melt is too short to oscillate.
  - { measure: unrest, below: 0.001, full: true, source: "Wouters et al., third run", set: { parameters.melting: 0.5 } }
  # With no flow and no heat through floor and top, the front s is flat. With a = Pr times the speed of pulling,
  # melting / (exp(a s) - 1) - (1 - melting) / (1 - exp(a (s - 4))) = St. The tolerance is half a cell.
  - measure: front
    value: 0.4929
    within: 0.025
    source: The exact steady front of a pulled bar
    set:
      parameters.Gr: 0
      domain.cells: [80, 3]
      boundaries.bottom: insulated
      boundaries.top: insulated
      output.every: 0.22
