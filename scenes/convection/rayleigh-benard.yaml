meltfront: 1
title: The onset of Rayleigh-Bénard convection
description: A layer heated from below forms rolls only above a critical Rayleigh number.
source: Chandrasekhar (1961), for rigid plates and the critical wavenumber 3.117
parameters: { Ra: 3000, width: 2 * pi / 3.117 }
domain: { size: [width, 1], cells: [64, 32] }
material: { density: 1, heatCapacity: 1, conductivity: 1, viscosity: 1, thermalExpansion: 1 }
flow: { gravity: [0, -Ra] }
initial: { temperature: 1 - y + 1e-3 * sin(pi * y) * cos(2 * pi * x / width) }
boundaries:
  left: periodic
  right: periodic
  bottom: { temperature: 1 }
  top: { temperature: 0 }
time: { end: 1.5 }
output: { every: 0.05 }
measure:
  roll: { max: streamFunction }
  growth: { growthRate: roll, after: 0.5 }
expect:
  # Rolls decay 1% below the critical number and grow 1% above it.
  - {
      measure: growth,
      below: 0,
      source: &rigid "Chandrasekhar (1961), 1707.762",
      set: { parameters.Ra: 0.99 * 1707.762 },
    }
  - { measure: growth, above: 0, source: *rigid, set: { parameters.Ra: 1.01 * 1707.762 } }
  - measure: growth
    below: 0
    source: &free "Rayleigh (1916), 27 pi^4 / 4 between free surfaces"
    full: true
    set:
      parameters.Ra: 0.99 * 657.511
      <<: &slip { parameters.width: 2 * sqrt(2), boundaries.bottom.slip: true, boundaries.top.slip: true }
  - { measure: growth, above: 0, source: *free, full: true, set: { parameters.Ra: 1.01 * 657.511, <<: *slip } }
