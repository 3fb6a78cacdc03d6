meltfront: 1
title: Two disks merge and part
description: Two disks grow until they overlap, then shrink until the neck between them breaks.
source: Exact solution
# They touch at t = 0.05. At t = 0.1 the neck is 0.15 from the middle to each notch, so it breaks at t = 0.25.
domain: { size: [1, 0.6], origin: [-0.503, -0.296], cells: [80, 48] }
front: { speed: "if(t < 0.1, 1, -1)" }
initial: { seeds: [{ at: [-0.2, 0], radius: 0.15 }, { at: [0.2, 0], radius: 0.15 }] }
time: { end: 0.3 }
output: { every: 0.01 }
measure:
  bodies: { count: solid }
  area: { integral: solidFraction }
expect:
  - { measure: bodies, time: 0.04, value: 2, within: 0.1, source: Exact solution }
  - { measure: bodies, time: 0.06, value: 1, within: 0.1, source: Exact solution }
  - { measure: area, time: 0.1, value: 0.125 * (pi - acos(0.8)) + 0.06, within: 0.2%, source: Exact solution }
  - { measure: bodies, time: 0.23, value: 1, within: 0.1, source: Exact solution }
  - { measure: bodies, time: 0.26, value: 2, within: 0.1, source: Exact solution }
