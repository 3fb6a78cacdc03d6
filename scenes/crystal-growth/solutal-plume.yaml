meltfront: 1
title: A solutal plume above a growing crystal
description: A lead crystal grows upwards and takes thallium from the melt. The lighter liquid rises on the axis, and leaves the crystal's core poor in it.
source: Le Marec, Guérin & Haldenwang, Collocation method for convective flow induced by directional solidification in a cylinder
# Lengths are in D / V and speeds in the growth speed V; the flat front is the floor. Assumed, since the paper omits them:
# no thermal buoyancy, and the height. A second steady state sinks on the axis; the seed picks the paper's.
parameters: { Rs: 40, Sc: 121.5, k: 1.1, far: 30, depletion: far * (k - 1) / k, height: 20, seed: 0.3 }
domain: { geometry: axisymmetric, size: [5, height], cells: [24, 8 * height] }
material: { density: 1, viscosity: Sc }
flow: { gravity: [0, -Sc] }
pulling: [0, -1]
solutes:
  thallium:
    initial: far - depletion * exp(-z) * (1 + seed * cos(pi * r / 5))
    diffusivity: 1
    expansion: -Rs / depletion
    boundaries: { bottom: { transfer: k - 1 }, top: { value: far } }
time: { end: 50 }
output: { every: 1 }
measure:
  poorest: { min: k * thallium, along: &front { from: [0, 0], to: [5, 0] } }
  richest: { max: k * thallium, along: *front }
  meanInCrystal: { integral: 2 * r * k * thallium / 25, along: *front }
  rise: { max: velocityY, along: { from: [0, 0], to: [0, height] } }
  layerError: { max: abs((far - thallium) / depletion - exp(-z)) }
  probe: { value: velocityY, at: [0, 3] }
  growth: { growthRate: probe, after: 8 }
expect:
  - { measure: poorest, value: 29.2, within: 0.12, full: true, source: &paper "Le Marec et al., R_S = 40" }
  - { measure: richest, value: 30.1, within: 0.12, full: true, source: *paper }
  - { measure: meanInCrystal, value: 30, within: 0.02, full: true, source: Conservation in a steady state }
  - {
      measure: rise,
      value: 8.05,
      within: 5%,
      full: true,
      source: &spectral "An independent Chebyshev solution, 14 x 48 modes",
    }
  # Without buoyancy a uniform melt settles to the exponential layer.
  - measure: layerError
    below: 0.002
    source: The diffusive state, exp(-z)
    set:
      {
        parameters.Rs: 0,
        parameters.height: 8,
        solutes.thallium.initial: 30,
        domain.cells: [3, 96],
        time: { end: 24, step: 0.04 },
      }
  # A small seed decays 3% below the onset at 28.74, and grows 3% above it.
  - measure: growth
    below: 0
    full: true
    source: *spectral
    set: { parameters.Rs: 0.97 * 28.74, parameters.seed: 0.002, parameters.height: 12, time.end: 16 }
  - measure: growth
    above: 0
    full: true
    source: *spectral
    set: { parameters.Rs: 1.03 * 28.74, parameters.seed: 0.002, parameters.height: 12, time.end: 16 }
