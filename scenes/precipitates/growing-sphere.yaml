meltfront: 1
title: A sphere grows from a supersaturated matrix
description: With local equilibrium at its surface, a sphere's radius grows as the root of time. It starts from the exact field.
source: The similarity solution for a sphere, with the compositions of den Ouden (2015), chapter 5
# 2 L^2 (1 - sqrt(pi) L exp(L^2) erfc(L)) = 0.4, the supersaturation. The solution's own clock starts at age.
parameters: { L: 0.815561, age: 0.02, length: 2 * sqrt(age), atSurface: exp(-L^2) / L - sqrt(pi) * erfc(L) }
domain: { size: [1, 1], cells: [64, 64], geometry: axisymmetric }
precipitate:
  solubility: 0.2
  solutes:
    c:
      initial: 0.3 - 0.1 / atSurface * (exp(-(r^2 + z^2) / length^2) * length / hypot(r, z) - sqrt(pi) * erfc(hypot(r, z) / length))
      content: 0.45
      diffusivity: 1
initial: { solid: "hypot(r, z) - L * length" }
time: { end: 0.01 }
output: { every: 0.001 }
measure:
  volume: { integral: solidFraction }
  radius: { formula: (1.5 * volume / pi)^(1 / 3) }
  grown: { formula: radius - L * length }
  pole: { tipPosition: { direction: [0, 1] } }
  equator: { tipPosition: { direction: [1, 0] } }
  balance: { balance: c }
expect:
  - { measure: grown, value: L * (2 * sqrt(age + t) - length), within: 2%, source: The similarity solution }
  - { measure: equator, value: 2 * L * sqrt(age + t), within: 0.5%, source: The similarity solution }
  - {
      measure: pole,
      value: 2 * L * sqrt(age + t),
      gate: false,
      source: "The same, which is unstable without capillarity, most of all on the axis",
    }
  - { measure: balance, below: 1e-4, source: Conservation }
