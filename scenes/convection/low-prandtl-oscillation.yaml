meltfront: 1
title: Oscillating convection in a liquid metal
description: In a long cavity at Pr 0.015 the steady flow starts to oscillate. Time is in units of height^2 / viscosity.
source: The GAMM workshop (Roux 1990), with conducting floor and top
parameters: { Gr: 28150, Pr: 0.015 }
domain: { size: [4, 1], cells: [192, 48] }
material: { density: 1, heatCapacity: 1, conductivity: 1 / Pr, viscosity: 1, thermalExpansion: 1 }
flow: { gravity: [0, -Gr] }
initial: { temperature: x }
boundaries:
  left: { temperature: 0 }
  right: { temperature: 4 }
  bottom: { temperature: x }
  top: { temperature: x }
time: { end: 1.2 }
output: { every: 0.004 }
measure:
  probe: { value: velocityY, at: [1, 0.5] }
  frequency: { frequency: probe, after: 0.7 }
expect:
  # At the Hopf point the start leaves an oscillation that neither grows nor decays.
  - measure: frequency
    value: 17.44
    within: 3%
    full: true
    source: &hopf Linear stability analysis on 44 x 18 spectral modes, at its Hopf point
  - measure: frequency
    value: 12.82
    within: 3%
    full: true
    source: *hopf
    set: { parameters.Gr: 14760, boundaries.top.slip: true }
