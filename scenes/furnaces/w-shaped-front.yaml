meltfront: 1
title: A W-shaped front
description: >
  A melt that conducts four times as well as its crystal makes the front sag from the walls, while a floor that is
  coldest in the middle pushes it up there.
source: Saitou, Kanda & Kawashima (1991), J. Comput. Phys., figure 6
parameters:
  melting: 1511 K
  wallSlope: 1 K/cm
  floorSlope: 8 K/cm
  # Assumed: the paper shows the front's height only in the figure. The W needs it within about a width of the floor.
  contact: 6 mm
  # Cut from the paper's 10 cm, which one of the checks restores.
  height: 12.5 mm
domain: { origin: [-5 mm, 0], size: [10 mm, height], cells: [64, 80] }
material: { base: GaAs, conductivity: { solid: 7.12, liquid: 4*7.12 } }
boundaries:
  left: &wall { temperature: melting + wallSlope*(y - contact) }
  right: *wall
  top: *wall
  bottom: { temperature: melting - wallSlope*contact - floorSlope*(5 mm - abs(x)) }
time: { scheme: steady }
measure:
  centre: { frontDistance: { from: [0, 0], direction: [0, 1] } }
  trough: { frontDistance: { from: [4 mm, 0], direction: [0, 1] } }
  depth: { formula: "min(centre, contact) - trough" }
expect:
  - { measure: depth, above: 0.1 mm, source: "The paper's shape: lower on the flanks than at the centre and the walls" }
  - {
      measure: centre,
      value: 5.8842 mm,
      within: 0.2%,
      source: &series "Fourier series of Kirchhoff's potential, tools/references/furnaces.py",
    }
  - { measure: trough, value: 5.5881 mm, within: 0.2%, source: *series }
  - {
      measure: centre,
      value: 5.8803 mm,
      within: 0.2%,
      full: true,
      source: *series,
      set: &tall { parameters.height: 10 cm, domain.cells: [40, 400] },
    }
  - { measure: trough, value: 5.5864 mm, within: 0.2%, full: true, source: *series, set: *tall }
