meltfront: 1
title: An isothermal alloy dendrite
description: >
  A fourfold crystal grows into a supersaturated melt at one temperature, with no diffusion in the solid. The solid keeps
  the composition that it froze with, which is level along each arm.
source: Karma (2001), Phys. Rev. Lett. 87, 115701, figure 1; second-hand, from the digitisation in OpenPFC
# Lengths are in d0, times in d0^2 / D, and compositions in that of the melt at a flat front.
parameters: { k: 0.15, supersaturation: 0.55, h: 2, side: 560 }
domain: { size: [side, side], cells: [side / h, side / h] }
front:
  temperature: -1
  meltingPoint: 0
  gibbsThomson: 1 - k
  anisotropy: { strength: 0.02, fold: 4 }
solutes:
  c:
    initial: { solid: k, liquid: 1 - (1 - k) * supersaturation }
    partition: k
    liquidusSlope: -1
    diffusivity: { solid: 0, liquid: 1 }
initial: { solid: "hypot(x, y) - 22" }
time: { end: 1e4 }
output: { every: 100 }
measure:
  tip: { tipPosition: { direction: [1, 0] } }
  tipSpeed: { tipSpeed: { direction: [1, 0] } }
  poorest: { min: c, along: { from: [0.11 * side, 0], to: [0.39 * side, 0] } }
  richest: { max: c, along: { from: [0.11 * side, 0], to: [0.39 * side, 0] } }
  balance: { balance: c }
expect:
  - measure: laid
    above: 0.9 * k
    below: k
    source: k, less a few per cent for the tip's curvature
    set: { parameters.side: 100, time.end: 300, measure.laid: { value: c, at: [33, 1] } }
  - { measure: tipSpeed, time: 5000, value: 0.0184, within: 6%, full: true, source: "Karma (2001), second-hand" }
  - { measure: tipSpeed, value: 0.0179, within: 6%, full: true, source: "Karma (2001), second-hand" }
  - { measure: poorest, above: 0.95 * k, full: true, source: "k, less a few per cent for the tip's curvature" }
  - { measure: richest, below: k, full: true, source: The same }
  - { measure: balance, below: 1e-4, source: Conservation, full: true }
