meltfront: 1
title: Water freezing in a cavity
description: Ice grows from a cold wall, fastest at the bottom, where water below 4 °C shields it from the warm cell.
source: Kowalewski & Rebow (1999)
# The flow settles first. The length of that wait is assumed.
parameters: { side: 38 mm, wait: 30 min }
domain: { size: [side, side], cells: [76, 76] }
material: water
flow: { gravity: [0, -9.81] }
initial: { temperature: 5 degC }
boundaries:
  left: { temperature: 10 degC }
  right: { temperature: "if(t < wait, 273.15, 263.15)" }
time: { end: wait + 2340 }
output: { every: 1 min }
measure:
  ice: { mean: solidFraction }
  iceAtTop: { frontDistance: { from: [side, side], direction: [-1, 0] } }
  iceAtBottom: { frontDistance: { from: [side, 0], direction: [-1, 0] } }
expect:
  # No measured front is at hand. Ice would grow this thick in water at 0 °C, which bounds it from above.
  - measure: ice
    value: sqrt(2 * 2.26 * 10 * (t - 1800) / (916.8 * 335000)) / 0.038
    gate: false
    full: true
    source: Stefan's quasi-steady front, with no heat from the water
