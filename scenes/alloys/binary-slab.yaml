meltfront: 1
title: Binary slab
description: >-
  A front advances from a quarter of the slab to its middle. The crystal rejects solute if k is below 1 and gathers it if
  k is above. With k = 1 the solute must not notice the front at all.
source: Fedoseyev & Alexander (1997), J. Comput. Phys., their binary test
# The paper states the initial compositions for k = 1 and 2. They are assumed for k = 0.5.
parameters: { k: 0.5 }
domain: { size: [20, 4], cells: [200, 1] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }
initial: { temperature: "if(x < 5, x / 5 - 1, (x - 5) / 15)" }
solutes:
  dopant: { initial: { solid: 0.5, liquid: 1 }, partition: k, diffusivity: 1 }
boundaries:
  left: { temperature: -1 }
  right: { temperature: 1 }
time: { end: 500, scheme: adi }
output: { every: 20 }
measure:
  front: { frontDistance: { from: [0, 2], direction: [1, 0] } }
  crystal: { value: dopant, at: [2, 2] }
  melt: { value: dopant, at: [18, 2] }
  # With k = 1, from t = 20 on. The fourth term is 0, and the fifth is below 1e-6.
  fromSeries:
    max: >-
      abs(dopant / (0.875 - sin(pi/4) / pi * cos(pi*x/20) * exp(-(pi/20)^2 * t)
      - 1 / (2*pi) * cos(pi*x/10) * exp(-(pi/10)^2 * t)
      - sin(3*pi/4) / (3*pi) * cos(3*pi*x/20) * exp(-(3*pi/20)^2 * t)) - 1)
  lost: { balance: dopant }
expect:
  - measure: fromSeries
    below: 0.005
    set: { parameters.k: 1, time.end: 20, time.step: 0.5 }
    source: Fourier series of plain diffusion
  - measure: melt
    value: 1.75 / (1 + k)
    within: 0.5%
    full: true
    source: &exact "Exact: equilibrium with the front at the middle"
  - { measure: crystal, value: 1.75 * k / (1 + k), within: 0.5%, full: true, source: *exact }
  - { measure: lost, below: 1e-5, full: true, source: Conservation }
  - { measure: melt, value: 1.75 / (1 + k), within: 0.5%, set: &rich { parameters.k: 2 }, full: true, source: *exact }
  - { measure: crystal, value: 1.75 * k / (1 + k), within: 0.5%, set: *rich, full: true, source: *exact }
  - { measure: lost, below: 1e-5, set: *rich, full: true, source: Conservation }
