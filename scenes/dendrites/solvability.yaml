meltfront: 1
title: The steady dendrite of solvability theory
description: One arm of a fourfold crystal settles to the speed that its anisotropy selects. A window follows its tip.
source: Karma & Rappel (1998), second-hand; the digits are from a steady boundary-integral solution
# Lengths are in d0 and times in d0^2 / D. The left and bottom sides are planes of symmetry.
parameters: { undercooling: 0.55 }
domain: { size: [600, 400], cells: [300, 200] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
front:
  method: level-set
  capillaryLength: 1
  anisotropy: { strength: 0.05, fold: 4 }
  window: { follow: right, at: 260 }
initial:
  solid: hypot(x, y) - 15
  temperature: -undercooling * (1 - exp(-max(hypot(x, y) - 15, 0) / 5))
time: { end: 1e5 }
output: { every: 1000 }
measure:
  tip: { tipPosition: { direction: [1, 0] } }
  tipSpeed: { tipSpeed: { direction: [1, 0] }, after: 9e4 }
expect:
  - measure: tip
    time: 1e4
    value: 277
    within: 2.5%
    full: true
    source: An independent level-set prototype on the CPU, same grid
    set:
      {
        domain: { size: [400, 400], cells: [200, 200] },
        front.window: null,
        time.end: 1e4,
        measure.tipSpeed.after: 9e3,
      }
  - &steady { measure: tipSpeed, value: 0.0170, within: 2%, full: true, source: Solvability theory }
  - <<: *steady
    set:
      domain: { size: [480, 480], cells: [240, 240] }
      front.anisotropy.angle: 45 deg
      front.window: [{ follow: right, at: 220 }, { follow: top, at: 220 }]
      measure.tip.tipPosition.direction: [1, 1]
      measure.tipSpeed.tipSpeed.direction: [1, 1]
  - <<: *steady
    value: 0.00548
    within: 3%
    set:
      parameters.undercooling: 0.45
      domain: { size: [1440, 896], cells: [360, 224] }
      front.window.at: 560
      time.end: 7e5
      output.every: 1e4
      measure.tipSpeed.after: 6.5e5
  - measure: tipSpeed
    value: 0.0170
    within: 3%
    full: true
    source: Solvability theory
    set: { front.method: phase-field }
