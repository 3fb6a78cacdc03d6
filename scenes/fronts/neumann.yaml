meltfront: 1
title: Two-phase Neumann freezing
description: A warm melt freezes from a cold wall, with unequal properties in solid and liquid.
source: Neumann's similarity solution (Carslaw & Jaeger 1959, chapter 11)
# The front is at 2 root sqrt(2 t), where root solves Neumann's equation for these properties.
parameters: { root: 0.288249 }
domain: { size: [2, 0.04], cells: [200, 4] }
material:
  density: 1
  heatCapacity: { solid: 1, liquid: 2 }
  conductivity: { solid: 2, liquid: 1 }
  latentHeat: 4
  meltingPoint: 0
initial: { temperature: 0.5 }
boundaries:
  left: { temperature: -1 }
time: { end: 0.1, scheme: explicit }
output: { every: 0.01 }
measure:
  front: { frontDistance: { from: [0, 0], direction: [1, 0] } }
expect:
  - &exact { measure: front, value: 2 * root * sqrt(2 * t), within: 0.3%, source: Neumann's solution }
  - <<: *exact
    full: true
    set: &alongY
      domain: { size: [0.04, 2], cells: [4, 200] }
      boundaries: { bottom: { temperature: -1 } }
      measure.front.frontDistance.direction: [0, 1]
  # The explicit limit is 1.25e-5, and this step is 50 times as long.
  - { <<: *exact, within: 1%, set: &adi { time.scheme: adi, time.step: 6.25e-4 } }
  - { <<: *exact, within: 1%, set: { <<: [*adi, *alongY] } }
  - { <<: *exact, set: { front.method: level-set } }
