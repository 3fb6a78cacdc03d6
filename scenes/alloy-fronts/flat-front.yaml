meltfront: 1
title: A flat front builds up its layer of solute
description: >
  A uniform melt is pulled through a frozen gradient. The first solid is poor. The rejected solute piles up and the front
  falls back to colder ground, until the solid takes just what the melt brings.
source: Tsiveriotis & Brown (1993), Int. J. Numer. Methods Fluids 16, 827, with assumed material values
parameters: { P: 0.3, k: 0.4, m: -1.67e-4, G: 4.5e-5 }
domain: { size: [100, 20], cells: [125, 1] }
front:
  temperature: m + G * (x - 1 - P * t)
  meltingPoint: 0
solutes:
  c: { initial: { solid: k, liquid: 1 }, partition: k, liquidusSlope: m, diffusivity: { solid: 0, liquid: 1 } }
initial: { solid: x - 1 }
# The front ends at x = 65.
time: { end: (64 - m * (1 - k) / (k * G)) / P }
output: { every: 10 }
measure:
  front: { frontDistance: { from: [0, 10], direction: [1, 0] } }
  atFront: { formula: 1 + G / m * (front - 1 - P * t) }
  solid: { value: c, at: [62, 10] }
  near: { value: c, at: [66.1, 10] }
  far: { value: c, at: [70.1, 10] }
  decayLength: { formula: 4 / log(abs(near - 1) / (abs(far - 1) + 1e-12)) }
  balance: { balance: c }
expect:
  - { measure: atFront, value: 1 / k, within: 0.5%, source: The steady state }
  - { measure: near, value: 1 + (1 - k) / k * exp(-1.1 * P), within: 0.5%, source: The steady state }
  - { measure: decayLength, value: 1 / P, within: 0.5%, source: The steady state }
  - { measure: solid, value: 1, within: 0.5%, source: The steady state }
  - { measure: balance, below: 1e-4, source: Conservation }
