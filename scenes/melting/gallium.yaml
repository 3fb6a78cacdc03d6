meltfront: 1
title: Gallium melting from a hot wall
description: Warm liquid rises along the hot wall, so the front runs ahead at the top.
source: Experiment of Gau & Viskanta (1986), with the properties of Brent, Voller & Reid (1988)
parameters: { hot: 38 degC }
domain: { size: [88.9 mm, 63.5 mm], cells: [112, 80] }
material: gallium
flow: { gravity: [0, -9.81] }
initial: { temperature: 28.3 degC }
boundaries:
  left: { temperature: hot }
  right: { temperature: 28.3 degC }
time: { end: 19 min }
output: { every: 1 min }
measure:
  melted: { mean: liquidFraction }
  front: { frontDistance: { from: [0, 31.75 mm], direction: [1, 0] } }
  peakSpeed: { max: speed }
  solidSpeed: { max: "if(liquidFraction > 0, 0, speed)" }
  creep: { formula: solidSpeed / peakSpeed }
expect:
  - measure: melted
    time: 2 min
    value: 0.1323
    within: 4%
    source: &plain "tools/plain-gallium.c, same grid"
  - { measure: creep, time: 2 min, below: 1e-4, source: &rest The solid is at rest }
  - { measure: melted, time: 10 min, value: 0.4016, within: 4%, full: true, source: *plain }
  - { measure: creep, time: 10 min, below: 1e-4, full: true, source: *rest }
  # OpenFOAM is not converged here: it rises with a finer grid and with a shorter step. See docs/differences.md.
  - { measure: melted, time: 2 min, value: 0.127, gate: false, source: &peer "OpenFOAM v1912, same grid" }
  - { measure: melted, time: 10 min, value: 0.378, gate: false, full: true, source: *peer }
  # The digitised series has a scaled time only; its minutes are inferred. The experiment is three-dimensional and
  # lacks the early rolls, which leave a converged plane solution 18% ahead of it at 10 min.
  - measure: melted
    time: 10 min
    value: 0.340
    gate: false
    full: true
    source: &measured "Gau & Viskanta (1986), as digitised in Lethe's melting-cavity example"
  - { measure: melted, time: 12.5 min, value: 0.431, within: 15%, full: true, source: *measured }
  - { measure: melted, time: 15 min, value: 0.504, within: 15%, full: true, source: *measured }
  - { measure: melted, time: 17 min, value: 0.564, within: 15%, full: true, source: *measured }
  - { measure: melted, time: 19 min, value: 0.617, within: 15%, full: true, source: *measured }
  - { measure: creep, time: 19 min, below: 1e-4, full: true, source: *rest }
  # The level set on the same scene.
  - measure: melted
    time: 2 min
    value: 0.1335
    within: 4%
    full: true
    source: &own The enthalpy method on this scene, a regression value
    set: &sharp { front.method: level-set }
  - { measure: melted, time: 10 min, value: 0.395, within: 4%, full: true, source: *own, set: *sharp }
