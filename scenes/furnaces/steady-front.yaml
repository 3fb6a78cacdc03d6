meltfront: 1
title: Steady front shapes in a box
description: >
  The walls' temperature rises at one slope beside the crystal and at another beside the melt. The front is flat if
  the two carry the same heat, sags if the melt carries more, and arches if it carries less.
source: Saitou, Kanda & Kawashima (1991), J. Comput. Phys., figures 5a (the default), 5b and 5c
parameters: { melting: 1511 K, ratio: 2, meltSlope: 2 K/cm, crystalSlope: 1 K/cm }
# Assumed: 5 cm is the full width, the slopes meet in a kink at half height, and the ends are uniform.
# Capillarity is negligible at this size, and only the ratio of the conductivities matters.
domain: { origin: [-2.5 cm, -5 cm], size: [5 cm, 10 cm], cells: [64, 128] }
material: { base: GaAs, conductivity: { solid: 7.12, liquid: 7.12*ratio } }
boundaries:
  left: &wall { temperature: "melting + y*(y > 0 ? meltSlope : crystalSlope)" }
  right: *wall
  bottom: *wall
  top: *wall
time: { scheme: steady }
measure:
  crystal: { frontDistance: { from: [0, -5 cm], direction: [0, 1] } }
  centre: { formula: crystal - 5 cm }
  misplaced: { max: abs(liquidFraction - (y > 0)) }
expect:
  - { measure: centre, value: -1.3002 cm, within: 1%, source: &series "Fourier series of Kirchhoff's potential" }
  - {
      measure: misplaced,
      below: 0.05,
      full: true,
      source: "Figure 5b: flat to this share of a cell",
      set: { parameters.ratio: 0.5 },
    }
  - measure: centre
    value: 1.3002 cm
    within: 1%
    full: true
    source: *series
    set: { parameters.ratio: 0.5, parameters.meltSlope: 1 K/cm, parameters.crystalSlope: 2 K/cm }
