meltfront: 1
title: A square dissolves
description: >
  With a slow reaction every face recedes at the same speed and the corners stay sharp. With a fast one diffusion
  rounds them, and the particle is gone before the matrix is saturated.
source: den Ouden (2015), Mathematical modelling of nucleating and growing precipitates, chapter 5, the dissolving square
parameters: { rate: 10 }
domain: { size: [1, 1], origin: [-0.5, -0.5], cells: [64, 64] }
precipitate:
  solubility: 0.35
  solutes:
    c: { initial: 0.3, content: 0.45, diffusivity: 1, reactionRate: rate }
initial: { solid: abs(x) + abs(y) - 0.21 }
time: { end: 0.25 }
output: { every: 0.01 }
measure:
  area: { integral: solidFraction }
  perimeter: { length: front }
  # 4 / pi for a square, and 1 for a disc.
  squareness: { formula: perimeter^2 / (4 * pi * area) }
  matrix: { mean: c }
  balance: { balance: c }
expect:
  - {
      measure: squareness,
      time: 0.25,
      above: 1.14,
      full: true,
      set: { parameters.rate: 1 },
      source: "Nearer a square than a disc, as in the source's section 5.4.2",
    }
  - &fast {
      measure: squareness,
      time: 0.03,
      below: 1.14,
      set: { parameters.rate: 1e3 },
      source: "Nearer a disc than a square, likewise",
    }
  - { <<: *fast, measure: area, time: 0.25, below: 1e-9, source: The matrix can hold it all }
  - { measure: matrix, value: 0.31323, within: 0.1%, set: { parameters.rate: 1e3 }, source: The balance of solute }
  - { measure: balance, below: 1e-4, source: Conservation, set: { parameters.rate: 1e3 } }
