meltfront: 1
title: Lead-tin casting with channels
description: >-
  Half of an ingot freezes from its cooled side. The liquid between the dendrites is rich in light tin, rises through the
  mush and melts channels for itself, and gathers at the top. Composition is in wt%.
source: The SMACS benchmark of Bellet et al. (2009), Pb-18% Sn, with the inputs of OpenFOAM-Solidification
# The benchmark has 200 x 240 cells. The number and the width of the channels depend on the grid.
domain: { size: [50 mm, 60 mm], cells: [50, 60] }
material: Pb-Sn
solutes:
  tin: { initial: 18 }
flow: { gravity: [0, -9.81], armSpacing: 185 um }
initial: { temperature: 558.638 K }
boundaries:
  left: { slip: true }
  right: { heatTransfer: 400, ambient: 298 K }
time: { end: 600 s }
output: { every: 10 s }
measure:
  liquid: { mean: liquidFraction }
  atTop: { mean: tin, along: { from: [0, 57 mm], to: [50 mm, 57 mm] } }
  atBottom: { mean: tin, along: { from: [0, 3 mm], to: [50 mm, 3 mm] } }
  richest: { max: tin }
  poorest: { min: tin }
  # Below the top layer, near the cooled side.
  inChannel: { max: tin * (x > 30 mm and y < 57 mm) }
  besideChannel: { min: "if(x > 35 mm and y > 50 mm, tin, 100)" }
  lost: { balance: tin }
expect:
  - { measure: lost, below: 1e-4, set: { domain.cells: [15, 18], time.end: 3 s }, source: Conservation }
  - { measure: lost, below: 1e-4, full: true, source: Conservation }
  - { measure: liquid, below: 1e-6, full: true, source: "The ingot has frozen, so the map is final" }
  - { measure: atTop, above: 20, full: true, source: &light "Qualitative: the enriched liquid is light" }
  - { measure: atBottom, below: 16, full: true, source: *light }
  - { measure: inChannel, above: 24, full: true, source: &channels "Qualitative: rich channels with poor walls" }
  - { measure: besideChannel, below: 16, full: true, source: *channels }
