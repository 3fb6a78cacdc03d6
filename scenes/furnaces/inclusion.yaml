meltfront: 1
title: An inclusion with a contact resistance
description: >
  A rod of a better conductor lies across a uniform gradient. It draws the heat in, less so through a poor contact,
  and its own gradient stays uniform.
source: The exact dipole field of a cylinder with an imperfect contact
parameters:
  radius: 0.5
  conductor: 10
  contact: 0.05
  # The rod with its contact acts as a perfect one of this conductivity.
  effective: conductor/(1 + contact*conductor/radius)
  dipole: radius^2*(1 - effective)/(1 + effective)
  gradient: 2*effective/(conductor*(1 + effective))
domain: { origin: [-1, -1], size: [2, 2], cells: [64, 64] }
material: { density: 1, heatCapacity: 1, conductivity: 1 }
regions:
  rod:
    disk: { centre: [0, 0], radius: radius }
    material: { density: 1, heatCapacity: 1, conductivity: conductor }
    contactResistance: contact
boundaries:
  left: &far { temperature: x*(1 + dipole/(x^2 + y^2)) }
  right: *far
  bottom: *far
  top: *far
time: { scheme: steady }
measure:
  inside: { value: temperature, at: [0.25, 0] }
  outside: { value: temperature, at: [0.75, 0] }
expect:
  - { measure: inside, value: 0.25*gradient, within: 2%, source: Exact solution }
  - { measure: outside, value: 0.75 + dipole/0.75, within: 1%, source: Exact solution }
