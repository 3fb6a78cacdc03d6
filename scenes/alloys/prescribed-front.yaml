meltfront: 1
title: Impurity at a moving weld front
description: >-
  A front moves at a given speed and takes a twentieth of the melt's impurity into the solid. The rest piles up ahead of
  it, and both phases diffuse.
source: Demchenko & Kozlitina (1968), Inzh.-Fiz. Zh. 15, 693
# The paper gives neither its units nor where the front starts. These reproduce its table.
parameters:
  c0: 0.04
  k: 0.05
  D: 1e-5 cm^2/s
  v: 0.01 cm/s
  start: 10 um
  g: (1 - k) / (1 + k)
domain: { origin: [-60 um, 0], size: [140 um, 20 um], cells: [1400, 1] }
front: { speed: v }
initial: { solid: x - start }
solutes:
  impurity: { initial: c0, partition: k, diffusivity: D }
time: { end: 0.04 s, scheme: adi, step: 0.001 s }
output: { every: 0.002 s }
measure:
  at2: { value: impurity, at: [2 um, 10 um] }
  at10: { value: impurity, at: [10 um, 10 um] }
  at16: { value: impurity, at: [16 um, 10 um] }
  at22: { value: impurity, at: [22 um, 10 um] }
  # The closed form, with z = x - start - v t and G(m) = exp(v (m |z| - z) / 2D + (m^2 - 1) v^2 t / 4D)
  # erfc((|z| + m v t) / 2 sqrt(D t)): c0 (1 - g (G(1) + g G(-g)) / (1 + g)) in the solid, and
  # c0 (1 + g (G(-1) - g G(-g)) / (1 - g)) in the melt.
  worstInSolid:
    max: >-
      if(x < start + v*t, abs(impurity / c0 / (1 - g / (1 + g) * (
      exp(v * (start + v*t - x) / D) * erfc((start + 2*v*t - x) / sqrt(4*D*t + 1e-30))
      + g * exp(v * (1 - g) * (start + v*t - x) / (2*D) + (g^2 - 1) * v^2 * t / (4*D))
      * erfc((start + (1 - g)*v*t - x) / sqrt(4*D*t + 1e-30)))) - 1), 0)
  worstInMelt:
    max: >-
      if(x > start + v*t, abs(impurity / c0 / (1 + g / (1 - g) * (
      exp(v * (start + v*t - x) / D) * erfc((x - start - 2*v*t) / sqrt(4*D*t + 1e-30))
      - g * exp(v * (1 + g) * (start + v*t - x) / (2*D) + (g^2 - 1) * v^2 * t / (4*D))
      * erfc((x - start - (1 + g)*v*t) / sqrt(4*D*t + 1e-30)))) - 1), 0)
  lost: { balance: impurity }
expect:
  - { measure: at2, value: 0.029121, within: 5%, source: &table "Their table of the exact solution" }
  - { measure: at10, value: 0.012860, within: 5%, source: *table }
  # The melt's rows of that table are corrupt in our copy.
  - { measure: at16, value: 0.087006, within: 5%, source: &exact "Closed form, as relative error where a bound" }
  - { measure: at22, value: 0.053407, within: 5%, source: *exact }
  - { measure: worstInSolid, below: 0.05, source: *exact }
  - { measure: worstInMelt, below: 0.05, source: *exact }
  - { measure: lost, below: 1e-5, source: Conservation }
  - {
      measure: worstInSolid,
      below: 0.015,
      set: &fine { domain.cells: [7000, 1], time.step: 0.0002 s },
      full: true,
      source: *exact,
    }
  - { measure: worstInMelt, below: 0.015, set: *fine, full: true, source: *exact }
