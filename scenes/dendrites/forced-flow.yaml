meltfront: 1
title: A dendrite in a forced flow
description: Undercooled melt streams along one arm of a fixed crystal. The upstream tip grows faster than in still melt.
source: Tong, Beckermann, Karma & Li (2001), second-hand
# Lengths are in d0 and times in d0^2 / D. The box is the upper half of a square with periodic sides.
# The seed and the temperature around it are assumed. The speed is taken where it is level: earlier it is still
# falling, and later it rises as the tip nears the inflow.
parameters: { undercooling: 0.55, U: 0.035, Pr: 23.1, side: 3328, h: 3.2 }
domain: { size: [side, side / 2], origin: [-side / 2, 0], cells: [side / h, side / (2 * h)] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0, viscosity: Pr }
front: { method: level-set, capillaryLength: 1, anisotropy: { strength: 0.05, fold: 4 } }
flow: {}
initial:
  seeds: [{ at: [0, 0], radius: 15 }]
  temperature: -undercooling * (1 - exp(-max(hypot(x, y) - 15, 0) / 5))
boundaries:
  left: { inflow: U, temperature: -undercooling }
  right: outflow
  bottom: { slip: true }
  top: { slip: true }
time: { end: 24000 }
output: { every: 500 }
measure:
  upstream: { tipPosition: { direction: [-1, 0] } }
  across: { tipPosition: { direction: [0, 1] } }
  downstream: { tipPosition: { direction: [1, 0] } }
  upstreamSpeed: { tipSpeed: { direction: [-1, 0] }, after: 19000 }
expect:
  - {
      measure: upstreamSpeed,
      value: 0.0244,
      within: 10%,
      full: true,
      source: "Tong et al. (2001), Table II, side 3315",
    }
  - measure: upstreamSpeed
    value: 0.0240
    gate: false
    full: true
    source: Tong et al. (2001), Table II, side 1658
    set: { parameters.side: 1664, parameters.h: 2, time.end: 11000, measure.upstreamSpeed.after: 8000 }
