meltfront: 1
title: A grooved plate of cementite dissolves
description: >
  A plate of cementite gives its carbon to austenite at 800 degC, and breaks through where grooves have thinned it.
  The source's plate is three-dimensional. This is a quarter of a section across its width.
source: den Ouden (2015), Mathematical modelling of nucleating and growing precipitates, section 5.4.6 and table 5.4
parameters:
  carbon: 2.98e-12 # its diffusivity
  groove: 35 nm
  # Assumed: where the groove lies, which the source shows only in a figure.
  place: 250 nm
domain: { size: [1250 nm, 250 nm], cells: [250, 50] }
precipitate:
  # Concentrations are in mol/m^3.
  solubility: 4635.5
  solutes:
    c: { initial: 0, content: 10718, diffusivity: carbon, reactionRate: carbon / 3.6462e-10 }
initial:
  solid: max(x - 500 nm, y - 50 nm + groove * max(1 - abs(x - place) / (100 nm), 0))
time: { end: 1.5 ms }
output: { every: 0.1 ms }
measure:
  area: { integral: solidFraction }
  halfThickness: { frontDistance: { from: [0, 0], direction: [0, 1] } }
  dissolved: { formula: 50 nm - halfThickness }
  inGroove: { value: solidFraction, at: [place, 0] }
expect:
  - measure: dissolved
    value: &similar 2 * 0.296993 * sqrt(carbon * t)
    within: 2%
    source: &exact The similarity solution for a flat plate and an instant reaction
    set: { domain: { size: [100 nm, 250 nm], cells: [1, 50] }, measure.inGroove.at: [0, 0] }
  - { measure: inGroove, time: 0.5 ms, below: 0.01, source: "Figure 5.6: the grooves break through first", full: true }
  - { measure: dissolved, time: 0.5 ms, value: *similar, within: 2%, source: *exact, full: true }
  # A flat plate is gone after 2.378 ms, and grooves can only shorten that.
  - measure: gone
    value: 4.249 ms
    gate: false
    source: Section 5.4.6, in three dimensions
    full: true
    set: { time.end: 3 ms, domain.cells: [150, 30], measure.gone: { timeOf: area, reaches: 0 } }
