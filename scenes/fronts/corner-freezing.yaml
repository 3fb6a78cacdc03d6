meltfront: 1
title: Freezing in a corner
description: Two cold walls meet, and the front rounds the corner between them.
source: Rathjen & Jiji (1971), with B = 0.25 and T* = 0.3. At t = 0.25 lengths are in units of sqrt(4 alpha t).
domain: { size: [3.2, 3.2], cells: [320, 320] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 0.25, meltingPoint: 0 }
initial: { temperature: 0.3 }
boundaries:
  left: { temperature: -1 }
  bottom: { temperature: -1 }
time: { end: 0.25 }
output: { every: 0.025 }
measure:
  farFront: { frontDistance: { from: [0, 3.2], direction: [1, 0] } }
  diagonal: { frontDistance: { from: [0, 0], direction: [1, 1] } }
  corner: { formula: diagonal / sqrt(2) }
expect:
  - &far { measure: farFront, value: 0.70766, within: 0.3%, full: true, source: Neumann's solution }
  - &corner
    measure: corner
    value: 0.895
    within: 0.003
    full: true
    source: An independent float64 enthalpy solution on 80 and 160 cells a side
  - { <<: *far, within: 1%, full: false, set: &adi { time.scheme: adi } }
  - { <<: *corner, within: 1%, full: false, set: *adi }
