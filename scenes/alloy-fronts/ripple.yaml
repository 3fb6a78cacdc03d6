meltfront: 1
title: A ripple on a pulled front
description: >
  An alloy freezes in a moving, frozen gradient. The solute that it rejects undercools the melt ahead, and a small ripple
  grows or decays at the rate of Mullins and Sekerka. The grid holds half a wavelength.
source: >
  Tsiveriotis & Brown (1993), Int. J. Numer. Methods Fluids 16, 827. The paper gives no material values, so these are
  assumed. The rates are roots of the dispersion relation, without the quasi-steady approximation.
parameters:
  P: 0.49 # the pulling speed
  a: 4 # the wavenumber
  inSolid: 0 # the ratio of diffusivities
  k: 0.4
  m: -1.67e-4
  G: 4.5e-5
  gamma: 8.2e-7
  duration: 2
  rejected: (1 - k) / k
  amplitude: 0.01 / a
  shift: amplitude * (G + gamma * a^2) / m # of the composition on a crest
  q: P / 2 + sqrt(P^2 / 4 + a^2)
  cells: 32
  h: pi / a / cells
  below: 8 + cells * inSolid
  rows: below + 1.25 * cells + ceil(P * duration / h)
domain: { size: [pi / a, rows * h], origin: [0, -below * h], cells: [cells, rows] }
front:
  temperature: m / k + G * (y - P * t)
  meltingPoint: 0
  gibbsThomson: gamma
solutes:
  c:
    initial:
      solid: 1 + k * shift * exp(-a * abs(y)) * cos(a * x)
      liquid: 1 + rejected * exp(-P * y) + (shift + amplitude * rejected * P) * exp(-q * max(y, -h)) * cos(a * x)
    partition: k
    liquidusSlope: m
    diffusivity: { solid: inSolid, liquid: 1 }
    # Exact for the flat front, however near it comes.
    boundaries: { top: { transfer: P, ambient: 1 } }
initial: { solid: y - amplitude * cos(a * x) }
time: { end: duration }
output: { every: duration / 40 }
measure:
  crest: { frontDistance: { from: [0, -h], direction: [0, 1] } }
  trough: { frontDistance: { from: [pi / a, -h], direction: [0, 1] } }
  ripple: { formula: abs(crest - trough) / 2 }
  rate: { growthRate: ripple, after: duration / 4 }
  balance: { balance: c }
expect:
  - &rate { measure: rate, value: 0.95550, within: 5%, full: true, source: Mullins-Sekerka }
  - { measure: balance, below: 1e-4, source: Conservation, full: true }
  - { <<: *rate, full: false, set: { parameters.cells: 16, parameters.duration: 0.5 } }
  - { <<: *rate, value: 0.52599, set: { parameters.a: 2, parameters.duration: 3 } }
  - { <<: *rate, value: 1.06757, set: { parameters.a: 6, parameters.duration: 1 } }
  - { <<: *rate, value: 0.71073, set: { parameters.a: 8, parameters.duration: 1 } }
  - { <<: *rate, value: 0.18069, within: 0.02, set: { parameters.P: 0.3, parameters.a: 2, parameters.duration: 4 } }
  - { <<: *rate, value: 0.23609, within: 0.02, set: { parameters.P: 0.3 } }
  - { <<: *rate, value: -0.02099, within: 0.02, set: { parameters.P: 0.3, parameters.a: 6, parameters.duration: 1 } }
  - { <<: *rate, value: -0.74244, set: { parameters.P: 0.3, parameters.a: 8, parameters.duration: 1 } }
  - &stable
    measure: rate
    below: 0
    full: true
    source: 3% below the onset, P = 0.19728
    set: { parameters.P: 0.97 * 0.19728, parameters.a: 1.3443, parameters.duration: 20 }
  - &unstable
    measure: rate
    above: 0
    full: true
    source: 3% above it
    set: { parameters.P: 1.03 * 0.19728, parameters.a: 1.3443, parameters.duration: 20 }
  - <<: *stable
    source: 3% below the onset with equal diffusivities, P = 0.27670
    set: { parameters.P: 0.97 * 0.2767, parameters.a: 1.3692, parameters.inSolid: 1, parameters.duration: 16 }
  - <<: *unstable
    source: 3% above it
    set: { parameters.P: 1.03 * 0.2767, parameters.a: 1.3692, parameters.inSolid: 1, parameters.duration: 16 }
