meltfront: 1
title: Grains of steel at a given cooling rate
description: >-
  Fe-0.45 C-1.06 Mn is cooled from its liquidus at a constant rate, with all its grains there from the start. Carbon
  diffuses fast enough to stay near the lever rule. Manganese does not, and for a while the solid traps it.
source: The model and the alloy of Wu, Li, Ludwig & Kharicha (2013), Comput. Mater. Sci. 79, 830
# The solid fractions between which the reference traps manganese.
parameters: { rate: 1, start: 1775.312, first: 0.086, last: 0.162 }
domain: { size: [2.5 mm, 2.5 mm], cells: [1, 1] }
# With no latent heat, a heat sink sets the cooling rate.
material: { base: steel, latentHeat: 0 }
heatSource: -6990 * 500 * rate
solutes:
  carbon: { initial: 0.45 }
  manganese: { initial: 1.06 }
microsegregation: kinetic
nucleation: { density: 2e9 }
initial: { temperature: start }
time: { end: 64 / rate, step: 0.04 / rate, scheme: explicit }
output: { every: 0.2 / rate }
measure:
  solid: { mean: solidFraction }
  carbonInMelt: { mean: carbonLiquid }
  manganeseInMelt: { mean: manganeseLiquid }
  # The solid traps manganese while this is above 1.
  trapping: { mean: 0.75 * manganeseSurface / manganeseLiquid }
  halfTime: { timeOf: solid, reaches: 0.5 }
  lateTime: { timeOf: solid, reaches: 0.9 }
  atHalf: { formula: start - rate * halfTime }
  atNineTenths: { formula: start - rate * lateTime }
  # How far the solid fraction is from `first` and `last` when trapping starts and stops, along the chord of its path.
  startTime: { timeOf: trapping, reaches: 1 }
  firstTime: { timeOf: solid, reaches: first }
  afterFirst: { timeOf: solid, reaches: first + 0.01 }
  offFirst: { formula: 0.01 * (startTime - firstTime) / (afterFirst - firstTime) }
  lateTrapping: { formula: "if(solid < (first + last) / 2, 2, trapping)" }
  stopTime: { timeOf: lateTrapping, reaches: 1 }
  lastTime: { timeOf: solid, reaches: last }
  afterLast: { timeOf: solid, reaches: last + 0.01 }
  offLast: { formula: 0.01 * (stopTime - lastTime) / (afterLast - lastTime) }
expect:
  # The compositions are read at the times at which the reference is half and nine tenths solid.
  - measure: carbonInMelt
    value: 0.6803
    within: 0.5%
    set: &coarse { time.end: 13.912, time.step: 0.1, output.every: 2 }
    source: &fine An independent float64 integration with steps of 1e-4 s
  - { measure: solid, value: 0.5, within: 0.5%, set: *coarse, source: *fine }
  - { measure: atHalf, value: 1761.40, within: 0.3, full: true, source: *fine }
  - { measure: atNineTenths, value: 1723.92, within: 0.3, full: true, source: *fine }
  - { measure: carbonInMelt, time: 13.912, value: 0.6803, within: 0.5%, full: true, source: *fine }
  - { measure: manganeseInMelt, time: 13.912, value: 1.1260, within: 0.5%, full: true, source: *fine }
  - { measure: carbonInMelt, time: 51.392, value: 1.3292, within: 0.5%, full: true, source: *fine }
  - { measure: manganeseInMelt, time: 51.392, value: 1.6663, within: 0.5%, full: true, source: *fine }
  - { measure: offFirst, value: 0, within: 0.01, full: true, source: *fine }
  - { measure: offLast, value: 0, within: 0.01, full: true, source: *fine }
  - measure: atHalf
    value: 1748.13
    within: 0.3
    set: &fast { parameters.rate: 5, parameters.first: 0.003, parameters.last: 0.696 }
    full: true
    source: *fine
  - { measure: atNineTenths, value: 1715.50, within: 0.3, set: *fast, full: true, source: *fine }
  - { measure: carbonInMelt, time: 5.4364, value: 0.6362, within: 0.5%, set: *fast, full: true, source: *fine }
  - { measure: manganeseInMelt, time: 5.4364, value: 1.0602, within: 0.5%, set: *fast, full: true, source: *fine }
  - { measure: carbonInMelt, time: 11.9624, value: 1.5068, within: 0.5%, set: *fast, full: true, source: *fine }
  - { measure: manganeseInMelt, time: 11.9624, value: 1.3351, within: 0.5%, set: *fast, full: true, source: *fine }
  - { measure: offFirst, value: 0, within: 0.01, set: *fast, full: true, source: *fine }
  - { measure: offLast, value: 0, within: 0.01, set: *fast, full: true, source: *fine }
