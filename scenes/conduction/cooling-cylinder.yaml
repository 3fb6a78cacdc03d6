meltfront: 1
title: A cooling cylinder
description: The surface of a long, warm cylinder is suddenly held cold.
source: Bessel series (Carslaw & Jaeger 1959, section 7.6)
# The series at t = 0.1.
parameters: { exactAxis: 0.848355113, exactMean: 0.394175806 }
domain: { geometry: axisymmetric, size: [1, 0.125], cells: [32, 4] }
material: { density: 1, heatCapacity: 1, conductivity: 1 }
initial: { temperature: 1 }
boundaries:
  right: { temperature: 0 }
time: { end: 0.1, scheme: explicit }
output: { every: 0.01 }
measure:
  axis: { value: temperature, at: [0, 0] }
  average: { mean: temperature }
  axisError: { formula: axis - exactAxis }
  averageError: { formula: average - exactMean }
expect:
  - { measure: axis, value: exactAxis, within: 0.2%, source: &series Bessel series }
  - { measure: average, value: exactMean, within: 0.2%, source: *series }
  - &axis { measure: axisError, order: 2, within: 0.2, source: *series }
  - &average { measure: averageError, order: 2, within: 0.2, source: *series }
  - { <<: *axis, set: &adi { time.scheme: adi, time.step: 0.0025 } }
  - { <<: *average, set: *adi }
