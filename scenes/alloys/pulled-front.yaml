meltfront: 1
title: Solute layer ahead of a pulled front
description: >-
  A dilute melt is pulled through a furnace. The front rejects solute until the layer ahead of it is 1 / k times as rich
  as the feed, and from then on the crystal has the feed's composition. Lengths are in units of diffusivity / speed.
source: The steady layer of directional solidification, c = c0 (1 + (1 - k) / k exp(-V distance / D))
parameters: { k: 0.4, c0: 2 }
domain: { origin: [0, -2], size: [4, 12], cells: [1, 240] }
material: { density: 1, heatCapacity: 1, conductivity: 100, latentHeat: 0.5, meltingPoint: 0 }
pulling: [0, -1]
solutes:
  dopant: { initial: c0, partition: k, diffusivity: { solid: 0, liquid: 1 } }
initial: { temperature: y }
boundaries:
  bottom: { temperature: -2 }
  top: { temperature: 10 }
time: { end: 30, scheme: adi, step: 0.02 }
output: { every: 1 }
measure:
  front: { frontDistance: { from: [2, -2], direction: [0, 1] } }
  crystal: { value: dopant, at: [2, -1] }
  near: { value: dopant, at: [2, 1.025] }
  far: { value: dopant, at: [2, 2.025] }
  decay: { formula: log((near - c0) / (far - c0)) }
  atFront: { formula: c0 + (near - c0) * exp(3.025 - front) }
  lost: { balance: dopant }
expect:
  - { measure: lost, below: 1e-5, set: { time.end: 1 }, source: Conservation }
  - { measure: crystal, value: c0, within: 0.1%, full: true, source: &exact Exact }
  - { measure: decay, value: 1, within: 0.5%, full: true, source: *exact }
  - measure: atFront
    value: c0 / k
    within: 3%
    full: true
    source: Exact; the front's cell is a twentieth of the layer, and its error is of first order
  - { measure: lost, below: 1e-5, full: true, source: Conservation }
