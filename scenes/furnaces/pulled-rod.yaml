meltfront: 1
title: A rod pulled from the melt
description: >
  Melt enters hot at the top and leaves as a crystal at the bottom. Seen from the furnace the front settles where
  conduction can just take away the latent heat that the pulling brings.
source: The exact steady solution, exponential in each phase
parameters:
  draw: 2
  latent: 1.5
  crystalConductivity: 2
  # The cold end is given the temperature that puts the front at this height.
  height: 0.4
  meltFlux: draw/(1 - exp(-draw*(1 - height)))
  crystalFlux: meltFlux + draw*latent
  cold: crystalFlux/draw*(1 - exp(draw*height/crystalConductivity))
domain: { geometry: axisymmetric, size: [0.25, 1], cells: [2, 100] }
material:
  density: 1
  heatCapacity: 1
  conductivity: { solid: crystalConductivity, liquid: 1 }
  latentHeat: latent
  meltingPoint: 0
pulling: [0, -draw]
initial: { temperature: 1 }
boundaries:
  bottom: { temperature: cold }
  top: { temperature: 1 }
time: { end: 1.5 }
output: { every: 0.1 }
measure:
  front: { frontDistance: { from: [0, 0], direction: [0, 1] } }
  drawn: { wallHeatFlux: bottom }
  imbalance: { balance: energy }
expect:
  - {
      measure: front,
      value: height,
      within: 1e-3,
      source: &exact Exact solution,
      set: &steady { time.scheme: steady, output: null, domain.cells.1: 400 },
    }
  - { measure: drawn, value: &flux -(crystalFlux - draw*cold), within: 0.2%, source: *exact, set: *steady }
  - {
      measure: front,
      value: height,
      within: 0.01,
      full: true,
      source: "Exact solution, reached in time to within a cell",
    }
  - { measure: drawn, value: *flux, within: 2%, full: true, source: *exact }
  - { measure: imbalance, below: 1e-5, full: true, source: Conservation of energy }
