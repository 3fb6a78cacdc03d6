meltfront: 1
title: A plate dissolves until the matrix is saturated
description: >
  A plate of fixed composition gives solute to a closed matrix through a fast interface reaction. At first its face
  follows the similarity solution, and it comes to rest where the balance of solute says.
source: den Ouden (2015), Mathematical modelling of nucleating and growing precipitates, chapter 5, the planar case
parameters: { cells: 64, rows: cells / 4, rate: 1e3 }
domain: { size: [1, 0.25], cells: [cells, rows] }
precipitate:
  solubility: 0.33
  solutes:
    c: { initial: 0.3, content: 0.45, diffusivity: 1, reactionRate: rate }
initial: { solid: x - 0.615 }
time: { end: 3 }
output: { every: 0.1 }
measure:
  width: { frontDistance: { from: [0, 0.125], direction: [1, 0] } }
  dissolved: { formula: 0.615 - width }
  # 0.51875 and 0.39225 follow from the balance of solute.
  widthError: { formula: abs(width / 0.51875 - 1) }
  solute: { mean: c }
  soluteError: { formula: abs(solute / 0.39225 - 1) }
  nearest: { min: x, along: front }
  farthest: { max: x, along: front }
  unevenness: { formula: farthest - nearest }
expect:
  - { measure: widthError, below: 1e-2, source: "Table 5.1 has 4.8202e-2 on 64 cells" }
  - { measure: soluteError, below: 1e-3, source: "Table 5.1 has 7.6502e-3 on 64 cells" }
  - { measure: unevenness, below: 5.3468e-5, source: "Table 5.1, 64 cells: the standard deviation of the width" }
  - { measure: widthError, below: 0.01, full: true, set: { parameters.cells: 16 }, source: Table 5.1 has 1.5869e-1 }
  - { measure: soluteError, below: 1e-3, full: true, set: { parameters.cells: 16 }, source: Table 5.1 has 2.5187e-2 }
  - {
      measure: widthError,
      below: 0.01,
      full: true,
      set: { parameters.cells: 128, parameters.rows: 1 },
      source: Table 5.1 has 2.6672e-2,
    }
  - {
      measure: soluteError,
      below: 1e-3,
      full: true,
      set: { parameters.cells: 128, parameters.rows: 1 },
      source: Table 5.1 has 4.2333e-3,
    }
  - {
      measure: widthError,
      below: 0.0077096,
      full: true,
      set: { parameters.cells: 512, parameters.rows: 1 },
      source: Table 5.1 has 7.7096e-3,
    }
  - {
      measure: soluteError,
      below: 1e-3,
      full: true,
      set: { parameters.cells: 512, parameters.rows: 1 },
      source: Table 5.1 has 1.2236e-3,
    }
  - &similar
    measure: dissolved
    value: 2 * 0.122193 * sqrt(0.01)
    within: 2%
    full: true
    source: The similarity solution
    set: { parameters.cells: 256, parameters.rows: 1, parameters.rate: 1e5, time.end: 0.01, output.every: 0.01 }
  - <<: *similar
    value: -2 * 0.310126 * sqrt(0.005)
    set:
      {
        parameters.cells: 256,
        parameters.rows: 1,
        parameters.rate: 1e5,
        precipitate.solubility: 0.2,
        time.end: 0.005,
        output.every: 0.005,
      }
  - measure: dissolved
    value: 0.03 / (0.15 / 0.385) * (1 - exp(-0.01 / 0.45 * 0.15 / 0.385 * 3))
    within: 2%
    full: true
    source: The limit of a slow reaction, with the matrix uniform and taking up what dissolves
    set: { parameters.cells: 256, parameters.rows: 1, parameters.rate: 0.01 }
