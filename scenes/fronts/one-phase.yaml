meltfront: 1
title: A one-phase front
description: A melt at its freezing point freezes from a cold wall.
source: Fedoseyev & Alexander (1997), J. Comput. Phys., example A
# The front is at 2 root sqrt(t), where sqrt(pi) root exp(root^2) erf(root) = 1 / latent.
parameters: { latent: 0.25, root: 0.995727 }
domain: { size: [0.5, 0.0025], cells: [200, 1] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: latent, meltingPoint: 0 }
initial: { temperature: 0, liquidFraction: 1 }
boundaries:
  left: { temperature: -1 }
time: { end: 0.04 }
output: { every: 0.005 }
measure:
  front: { frontDistance: { from: [0, 0], direction: [1, 0] } }
expect:
  - &exact { measure: front, time: 0.04, value: 2 * root * sqrt(t), within: 0.5%, source: Neumann's solution }
  - { <<: *exact, time: 0.01 }
  - { <<: *exact, time: 0.02 }
  - { <<: *exact, time: 0.03 }
  - { <<: *exact, set: { parameters.latent: 1, parameters.root: 0.620063 } }
  - { <<: *exact, full: true, set: { parameters.latent: 20, parameters.root: 0.156821 } }
