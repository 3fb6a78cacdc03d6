meltfront: 1
title: Equiaxed grains in a steel casting
description: >-
  A quarter of a 50 mm square of Fe-0.45 C-1.06 Mn freezes. In each cell grains nucleate, and grow as fast as carbon and
  manganese diffuse. This is the paper's case IV, with real diffusivities. The parameters give its other four.
source: Wu, Li, Ludwig & Kharicha (2013), Comput. Mater. Sci. 79, 830, cases I to V
# I: all four 1e-6, the lever rule. II: 1e-6 in the melt and 0 in the solid, Scheil's rule. III: 1e-6 in the melt.
# V: diffusion lengths in the melt a tenth as long, which is the same as ten times the diffusivities.
parameters: { carbonInMelt: 2e-8, carbonInSolid: 1e-9, manganeseInMelt: 4e-9, manganeseInSolid: 1.2e-13 }
domain: { size: [25 mm, 25 mm], cells: [10, 10] }
material: steel
# As in the paper, no solute passes between cells.
solutes:
  carbon: { initial: 0.45, diffusivity: 0, grainDiffusivity: { solid: carbonInSolid, liquid: carbonInMelt } }
  manganese: { initial: 1.06, diffusivity: 0, grainDiffusivity: { solid: manganeseInSolid, liquid: manganeseInMelt } }
microsegregation: kinetic
nucleation: { density: 2e9, undercooling: 5 K, spread: 2 K }
initial: { temperature: 1777 K }
boundaries:
  right: &mould { heatTransfer: 300, ambient: 373 K }
  top: *mould
time: { end: 100 s }
output: { every: 1 s }
measure:
  solid: { value: solidFraction, at: &centre [1.25 mm, 1.25 mm] }
  heat: { value: temperature, at: *centre }
  carbonLeft: { value: carbonLiquid, at: *centre }
  manganeseLeft: { value: manganeseLiquid, at: *centre }
  grains: { value: grainDensity, at: *centre }
  # The solid traps manganese while this is above 1.
  trapping: { value: 0.75 * manganeseSurface / manganeseLiquid, at: *centre }
  # The melt of each rule at this solid fraction, and the centre's over it.
  leverCarbon: { formula: 0.45 / (1 - 0.64 * solid) }
  leverManganese: { formula: 1.06 / (1 - 0.25 * solid) }
  scheilCarbon: { formula: "0.45 * max(1 - solid, 1e-3)^-0.64" }
  scheilManganese: { formula: "1.06 * max(1 - solid, 1e-3)^-0.25" }
  offLever: { formula: "max(abs(carbonLeft / leverCarbon - 1), abs(manganeseLeft / leverManganese - 1))" }
  offScheil: { formula: "max(abs(carbonLeft / scheilCarbon - 1), abs(manganeseLeft / scheilManganese - 1))" }
  belowLever: { formula: 1805.15 - 55 * leverCarbon - 4.8 * leverManganese - heat }
  belowScheil: { formula: 1805.15 - 55 * scheilCarbon - 4.8 * scheilManganese - heat }
  manganeseLag: { formula: 1 - manganeseLeft / scheilManganese }
  carbonDrop: { formula: -carbonLeft }
  manganeseDrop: { formula: -manganeseLeft }
  carbonSetback: { largestRise: carbonDrop }
  manganeseSetback: { largestRise: manganeseDrop }
  liquidusTime: { timeOf: heat, reaches: 1775.312 K }
  lateTime: { timeOf: solid, reaches: 0.98 }
  freezingTime: { formula: lateTime - liquidusTime }
  carbonLost: { balance: carbon }
  manganeseLost: { balance: manganese }
# The centre is a tenth solid at about 80 s, half at 87 s and nine tenths at 91 s.
expect:
  - { measure: carbonLost, below: 1e-5, set: { time.end: 3 s }, source: Conservation }

  # Case IV. The bound of 0.12, here and in case V, only tells the two apart.
  - {
      measure: trapping,
      time: 86 s,
      value: 0.96,
      within: 0.01,
      full: true,
      source: "An independent float64 integration; its peak",
    }
  - { measure: freezingTime, value: 88 s, within: 2%, full: true, source: An independent float64 integration }
  - {
      measure: trapping,
      time: 85 s,
      value: 1,
      gate: false,
      full: true,
      source: "The paper, whose trapping starts here, at 0.31 solid",
    }
  - {
      measure: manganeseLag,
      time: 89 s,
      above: 0.12,
      full: true,
      source: &nearer "The paper: case V is much nearer a mixed melt than IV",
    }
  - { measure: carbonLost, below: 1e-5, full: true, source: Conservation }
  - { measure: manganeseLost, below: 1e-5, full: true, source: Conservation }

  # Case I. So few grains nucleate that even these diffusivities fall behind once the centre is half solid.
  - measure: offLever
    value: { table: [[83 s, 0], [86 s, 0], [89 s, 0]] }
    within: 0.01
    set: &lever
      parameters: { carbonInMelt: 1e-6, carbonInSolid: 1e-6, manganeseInMelt: 1e-6, manganeseInSolid: 1e-6 }
      time.end: 91 s
    full: true
    source: &byLever The lever rule
  - {
      measure: belowLever,
      value: { table: [[83 s, 0], [86 s, 0], [88 s, 0]] },
      within: 1,
      set: *lever,
      full: true,
      source: *byLever,
    }
  - { measure: offLever, value: 0, gate: false, set: *lever, full: true, source: *byLever }
  - { measure: belowLever, value: 0, gate: false, set: *lever, full: true, source: *byLever }
  # With all the grains there from the start it keeps up.
  - measure: offLever
    value: &whileFreezing { table: [[83 s, 0], [87 s, 0], [90 s, 0], [91.5 s, 0]] }
    within: 0.01
    set: &fineLever
      parameters: { carbonInMelt: 1e-6, carbonInSolid: 1e-6, manganeseInMelt: 1e-6, manganeseInSolid: 1e-6 }
      nucleation: { density: 2e9 }
      time.end: 91.5 s
    full: true
    source: *byLever
  - { measure: belowLever, value: *whileFreezing, within: 1, set: *fineLever, full: true, source: *byLever }

  # Case II, likewise.
  - measure: offScheil
    value: &early { table: [[78 s, 0], [82 s, 0], [85 s, 0]] }
    within: 0.01
    set: &scheil
      parameters: { carbonInMelt: 1e-6, carbonInSolid: 0, manganeseInMelt: 1e-6, manganeseInSolid: 0 }
      time.end: 89 s
    full: true
    source: &byScheil Scheil's equation
  - { measure: belowScheil, value: *early, within: 1, set: *scheil, full: true, source: *byScheil }
  - { measure: offScheil, value: 0, gate: false, set: *scheil, full: true, source: *byScheil }
  - { measure: belowScheil, value: 0, gate: false, set: *scheil, full: true, source: *byScheil }
  - measure: offScheil
    value: &throughout { table: [[78 s, 0], [84 s, 0], [87 s, 0], [89 s, 0]] }
    within: 0.01
    set: &fineScheil
      parameters: { carbonInMelt: 1e-6, carbonInSolid: 0, manganeseInMelt: 1e-6, manganeseInSolid: 0 }
      nucleation: { density: 2e9 }
      time.end: 89 s
    full: true
    source: *byScheil
  - { measure: belowScheil, value: *throughout, within: 1, set: *fineScheil, full: true, source: *byScheil }

  # Case III, at nine tenths solid. Their equation 11 for back diffusion has 42% less carbon than Scheil's there.
  - measure: offScheil
    below: 0.21
    set: { parameters.carbonInMelt: 1e-6, parameters.manganeseInMelt: 1e-6, time.end: 90 s }
    full: true
    source: "The paper: nearer Scheil's path than that of its equation 11"

  # Case V.
  - measure: manganeseLag
    time: 89 s
    below: 0.12
    set: &short { parameters.carbonInMelt: 2e-7, parameters.manganeseInMelt: 4e-8, time.end: 91 s }
    full: true
    source: *nearer
  - {
      measure: carbonSetback,
      below: 0.001,
      set: *short,
      full: true,
      source: &steadily "The paper: both solutes enrich steadily",
    }
  - { measure: manganeseSetback, below: 0.001, set: *short, full: true, source: *steadily }
