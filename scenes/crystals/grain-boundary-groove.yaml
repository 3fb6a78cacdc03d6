meltfront: 1
title: A grain-boundary groove in gallium arsenide
description: >
  A front at rest in a temperature gradient meets a grain boundary, the left wall, at half the dihedral angle of
  80 degrees. The groove's root is only 0.02 K below a melting point of 1511 K.
source: Saitou, Kanda & Kawashima (1991), figure 8b
parameters:
  melting: 1511 K
  gradient: 20 K/cm
  latent: 726 J/g
  surfaceEnergy: 0.7 J/m^2
  # Assumed: the paper omits the density. The front at rest does not depend on the conductivity, the heat capacity
  # (made large, for long steps) or the height of the box (cut from 100 um).
  rho: 5710
  capacity: latent/(0.25 K)
  gibbsThomson: melting*surfaceEnergy/(rho*latent)
  reach: sqrt(gibbsThomson/gradient)
  dihedral: 80 deg
  depth: sqrt(2*(1 - sin(dihedral/2)))
domain: { origin: [0, -14 um], size: [80 um, 20 um], cells: [116, 29] }
material: { density: rho, heatCapacity: capacity, conductivity: 10, latentHeat: latent, meltingPoint: melting }
front:
  method: level-set
  capillaryLength: gibbsThomson*capacity/latent
  contactAngle: { left: 180 deg - dihedral/2 }
initial: { temperature: melting + gradient*y, solid: y }
boundaries:
  left: { temperature: melting + gradient*y }
  right: { temperature: melting + gradient*y }
  bottom: { temperature: melting + gradient*y }
  top: { temperature: melting + gradient*y }
time: { end: 5 s }
output: { every: 0.5 s }
measure:
  root: { min: y, along: front }
  # The front is reach/4 deep at this distance from the boundary.
  flank: { frontDistance: { from: [0, -reach/4], direction: [1, 0] } }
expect:
  - measure: root
    value: -depth*reach
    within: 3%
    full: true
    source: &exact The exact shape of a groove in a uniform gradient
  - measure: flank
    value: reach*(log(8 + sqrt(63)) - sqrt(63)/4 - log((2 + sqrt(4 - depth^2))/depth) + sqrt(4 - depth^2))
    within: 3%
    full: true
    source: *exact
