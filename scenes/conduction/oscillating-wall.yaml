meltfront: 1
title: An oscillating wall
description: A wall temperature swings, and an isotherm follows it with a lag.
source: Wouters, Van Schaftingen, Crochet & Geyling (1987), Int. J. Numer. Methods Fluids 7, first test
domain: { size: [1, 1 / 128], cells: [128, 1] }
material: { density: 1, heatCapacity: 1, conductivity: 1 }
initial: { temperature: 12.5 - 5 * x }
boundaries:
  left: { temperature: 12.5 }
  right: { temperature: 7.5 + sin(2 * pi * t) }
time: { end: 1 }
output: { every: 0.025 }
measure:
  near: { value: temperature, at: [0.25, 0] }
  middle: { value: temperature, at: [0.5, 0] }
  far: { value: temperature, at: [0.75, 0] }
  front: { frontDistance: { from: [0, 0], direction: [1, 0], isotherm: 10 } }
expect:
  - { measure: near, time: 0.1114, value: 11.27390, within: 2e-3, source: &series "The paper's series, eqs. 46-47" }
  - { measure: middle, time: 0.1114, value: 10.08948, within: 2e-3, source: *series }
  - { measure: far, time: 0.1114, value: 9.01394, within: 2e-3, source: *series }
  - { measure: front, time: 0.1114, value: 0.51963, within: 1e-3, source: *series }
  - { measure: front, time: 0.25, value: 0.58587, within: 1e-3, source: *series }
  - { measure: front, time: 0.5, value: 0.55782, within: 1e-3, source: *series }
  - { measure: front, time: 1, value: 0.44798, within: 1e-3, source: *series }
  - { measure: front, time: 1, value: 0.44798, within: 1e-3, source: *series, set: { time.scheme: adi } }
