meltfront: 1
title: A groove between phases that conduct unequally
description: >
  The grain-boundary groove again, with a melt that conducts twice as well as the crystal, so the gradient is steeper in
  the crystal. A ratio of 0.5 gives the opposite case.
source: Saitou, Kanda & Kawashima (1991), figures 8a (the default) and 8c
parameters:
  ratio: 2 # of the melt's conductivity to the crystal's
  inSolid: 20 K/cm * max(ratio, 1)
  inMelt: inSolid / ratio
  melting: 1511 K
  latent: 726 J/g
  # Assumed: the density, and the height of the box, cut from 100 um. The front at rest depends neither on the level of
  # the conductivities nor on the heat capacity, which is made large for long steps.
  rho: 5710
  capacity: latent/(0.25 K)
  gibbsThomson: melting * 0.7 J/m^2 / (rho*latent)
  dihedral: 80 deg
  # Of the exact groove for equal conductivities, in the gradient of the crystal.
  depth: sqrt(2*(1 - sin(dihedral/2)) * gibbsThomson/inSolid)
domain: { origin: [0, -20 um], size: [80 um, 40 um], cells: [64, 32] }
material:
  density: rho
  heatCapacity: capacity
  conductivity: { solid: "10 / max(ratio, 1)", liquid: "10 * min(ratio, 1)" }
  latentHeat: latent
  meltingPoint: melting
front:
  method: level-set
  capillaryLength: gibbsThomson*capacity/latent
  contactAngle: { left: 180 deg - dihedral/2 }
initial:
  temperature: &profile melting + y*if(y < 0, inSolid, inMelt)
  solid: y
boundaries:
  left: { temperature: *profile }
  right: { temperature: *profile }
  bottom: { temperature: *profile }
  top: { temperature: *profile }
time: { end: 4 s }
output: { every: 0.4 s }
measure:
  root: { min: y, along: front }
  deeper: { formula: -root / depth }
  far: { frontDistance: { from: [70 um, -20 um], direction: [0, 1] } }
expect:
  - measure: far
    value: 20 um
    within: 0.1 um
    source: &flat A flat front carries one heat flux through both phases
    set: { time.end: 0.1 s }
  - { measure: far, value: 20 um, within: 0.1 um, source: *flat, full: true }
  # The paper's grooves are figures only. This compares the depth with that for equal conductivities.
  - { measure: deeper, value: 1, gate: false, source: &equal The exact groove for a ratio of 1, full: true }
  - { measure: deeper, value: 1, gate: false, source: *equal, full: true, set: { parameters.ratio: 0.5 } }
