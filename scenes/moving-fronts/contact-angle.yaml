meltfront: 1
title: A meniscus takes its contact angle
description: A flat front between two walls moves by its curvature. It settles into a curve that travels at a steady speed.
source: Exact solution, y = -log(cos(V x)) / V with V = 2 (90 deg - angle) across a unit gap
parameters: { angle: 60 deg, V: pi - 2 * angle }
domain: { size: [1, 2], origin: [-0.5, -1], cells: [32, 64] }
front: { speed: -curvature, contactAngle: { left: angle, right: angle } }
initial: { solid: y }
time: { end: 0.3 }
output: { every: 0.05 }
measure:
  area: { integral: solidFraction }
  middle: { frontDistance: { from: [0, -1], direction: [0, 1] } }
  side: { frontDistance: { from: [0.45, -1], direction: [0, 1] } }
  speed: { formula: (area - 1) / t }
  climb: { formula: side - middle }
expect:
  - &speed { measure: speed, value: V, within: 1%, source: Exact solution }
  - &climb { measure: climb, value: -log(cos(0.45 * V)) / V, within: 1%, source: Exact solution }
  - { <<: *speed, value: -pi / 2, full: true, set: &dry { parameters.angle: 135 deg } }
  - { <<: *climb, value: 2 * log(cos(0.225 * pi)) / pi, full: true, set: *dry }
  - { <<: *speed, value: 2 * pi / 3, full: true, set: &wet { parameters.angle: 30 deg } }
  - { <<: *climb, value: -1.5 * log(cos(0.3 * pi)) / pi, full: true, set: *wet }
