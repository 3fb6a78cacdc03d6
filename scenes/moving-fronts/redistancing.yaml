meltfront: 1
title: Redistancing an ellipse
description: The level set starts as the distance to an ellipse times a factor from 0.1 to 120, and is made a distance.
source: Basilisk's test redistance-ellipse
# The distance is x.n - |(4 nx, 2 ny)| for the nearest point's normal n, which lies along (x / (16 + m), y / (4 + m)).
# One Newton step gives m, and that leaves an error of fourth order in the distance.
parameters: { n: 64 }
domain: { size: [10, 10], origin: [-5, -5], cells: [n, n] }
front: { speed: 0 }
initial:
  solid: >-
    (0.1 + (x - 3.5)^2 + (y - 2)^2) *
    (x * x / (16 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16))
    + y * y / (4 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16))
    - hypot(4 * x / (16 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16)),
    2 * y / (4 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16))))
    / hypot(x / (16 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16)),
    y / (4 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16)))
time: { end: 1 }
measure:
  near: { mean: abs(levelSet) < 12 / n }
  total:
    mean: &error >-
      if(abs(levelSet) < 12 / n, abs(levelSet -
      (x * x / (16 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16))
      + y * y / (4 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16))
      - hypot(4 * x / (16 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16)),
      2 * y / (4 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16))))
      / hypot(x / (16 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16)),
      y / (4 + (hypot(x / 4, y / 2) - 1) * (x^2 / 16 + y^2 / 4) / (x^2 / 256 + y^2 / 16)))), 0)
  largest: { max: *error }
  average: { formula: total / near }
expect:
  - { measure: average, below: 3.0e-4, source: &peer "Twice Basilisk's reference output" }
  - { measure: largest, below: 2.4e-3, source: *peer }
  - { measure: average, below: 3.4e-5, source: *peer, set: &finer { parameters.n: 128 } }
  - { measure: largest, below: 3.0e-4, source: *peer, set: *finer }
  - { measure: average, below: 4.8e-6, full: true, source: *peer, set: &finest { parameters.n: 256 } }
  - { measure: largest, below: 3.8e-5, full: true, source: *peer, set: *finest }
