meltfront: 1
title: A fin in a paraffin heat store
description: >
  A steel fin carries heat from a hot plate into paraffin, which conducts poorly. A thin gap between the two is a
  contact resistance. One fin of a stack is shown.
source: A latent heat store with assumed dimensions
domain: { size: [24 mm, 12 mm], cells: [96, 48] }
material: paraffin
regions:
  fin:
    box: { from: [0, 5 mm], to: [18 mm, 7 mm] }
    material: { density: 7900, heatCapacity: 480, conductivity: 16 }
    contactResistance: 2e-4 m^2 K/W
initial: { temperature: 20 degC }
boundaries:
  left: { temperature: 60 degC }
time: { end: 3 min }
output: { every: 15 s }
measure:
  liquid: { mean: liquidFraction }
  metal: { mean: fin }
  melted: { formula: liquid/(1 - metal) }
  tip: { value: temperature, at: [17 mm, 6 mm] }
  imbalance: { balance: energy }
expect:
  - measure: melted
    value: 0.2995
    within: 2%
    full: true
    source: An independent explicit code, extrapolated from two grids; tools/references/furnaces.py
  - { measure: imbalance, below: 1e-5, source: Conservation of energy, set: { domain.cells: [24, 12], time.end: 30 s } }
  - measure: imbalance
    below: 1e-5
    full: true
    source: Conservation of energy
    set: &convecting
      flow: { gravity: [0, -9.81] }
      domain.cells: [48, 24]
      time.end: 45 s
      measure.fastest: { max: speed }
      measure.inFin: { max: speed*fin }
      measure.leak: { formula: inFin/fastest }
  - { measure: leak, below: 1e-3, full: true, source: Nothing flows in the fin, set: *convecting }
