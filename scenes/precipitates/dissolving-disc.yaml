meltfront: 1
title: A disc dissolves, with and without capillarity
description: >
  A round particle shrinks in a closed matrix. Capillarity raises its solubility, so it ends smaller; beyond a point no
  size is stable and it vanishes. A quarter of a square stands in for the source's unit disc, with the same area.
source: den Ouden (2015), Mathematical modelling of nucleating and growing precipitates, chapter 5, the circular case
# The spacing is 1 / cells, or a little more.
parameters: { cells: 64, zeta: 0, side: sqrt(pi) / 2 }
domain: { size: [side, side], cells: [floor(cells * side), floor(cells * side)] }
precipitate:
  solubility: 0.33
  solutes:
    c: { initial: 0.3, content: 0.45, diffusivity: 1, reactionRate: 1e3 }
front: { capillaryLength: zeta }
initial: { solid: "hypot(x, y) - 0.615" }
time: { end: 3 }
output: { every: 0.1 }
measure:
  share: { mean: solidFraction }
  radius: { formula: sqrt(share) }
  radiusError: { formula: abs(radius / 0.471997 - 1) }
  offset: { mean: "hypot(x, y) - 0.472", along: front }
  square: { mean: "(hypot(x, y) - 0.472)^2", along: front }
  deviation: { formula: "sqrt(max(square - offset^2, 0))" }
  solute: { mean: c }
  soluteError: { formula: abs(solute / (0.3 + 0.15 * 0.615^2) - 1) }
expect:
  - &coarse { measure: radiusError, below: 1e-2, set: { parameters.cells: 16 }, source: Table 5.2 has 2.2515e-1 }
  - { <<: *coarse, measure: soluteError, below: 1e-3, source: Table 5.2 has 2.9987e-2 }
  - { measure: radiusError, below: 1e-2, full: true, source: Table 5.2 has 6.4816e-2 }
  - { measure: soluteError, below: 1e-3, full: true, source: Table 5.2 has 9.4015e-3 }
  - {
      measure: deviation,
      value: 1.9345e-4,
      gate: false,
      full: true,
      source: "Table 5.2, in a round box. A square one bends the disc",
    }
  - measure: deviation
    below: 5.4712e-4
    full: true
    set: { parameters.cells: 32, parameters.side: 3, time.end: 0.2 }
    source: &far Table 5.2. The walls are too far off to bend the disc, which has shrunk as much
  - { measure: deviation, below: 1.9345e-4, full: true, set: { parameters.side: 3, time.end: 0.2 }, source: *far }
  - &fine {
      measure: radiusError,
      below: 1e-2,
      full: true,
      set: { parameters.cells: 128 },
      source: Table 5.2 has 3.4774e-2,
    }
  - { <<: *fine, measure: soluteError, below: 1e-3, source: Table 5.2 has 5.1214e-3 }
  - measure: radius
    value: 0.407096
    within: 2%
    full: true
    source: The balance of solute with the Gibbs-Thomson solubility
    set: { parameters.cells: 32, parameters.zeta: 0.01 }
  - {
      measure: share,
      below: 1e-9,
      full: true,
      set: { parameters.cells: 32, parameters.zeta: 0.02 },
      source: That balance has no root,
    }
  - measure: radius
    value: 0.407096
    within: 2%
    full: true
    source: The same, in the unit disc itself
    set:
      {
        domain: { size: [1, 1], cells: [128, 1], geometry: axisymmetric },
        initial.solid: x - 0.615,
        parameters.zeta: 0.01,
      }
