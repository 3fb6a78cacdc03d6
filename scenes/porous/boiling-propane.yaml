meltfront: 1
title: Propane boils along a porous rod
description: The warm end boils and the cold end condenses. The vapour pushes the jump in quality towards the cold end.
source: Ibrahim, Vermolen & Vuik (2009), Numerical methods for industrial problems with phase changes, TU Delft, case 4
domain: { size: [1, 1], cells: [400, 1] }
porous:
  permeability: 5e-11
  fluid:
    viscosity: 5e-5
    conductivity: 0.05
    # Substitute: the paper has only diagrams. These cubics were fitted to CoolProp 8.0's saturated propane.
    temperatures: [280, 310]
    pressure: 877956 + (T - 295) / 10 * (228328.3 + (T - 295) / 10 * (21820.3 + (T - 295) / 10 * 854.7))
    liquid:
      density: 497.2421 + (T - 295) / 10 * (-15.3177 + (T - 295) / 10 * (-0.5225 + (T - 295) / 10 * -0.04))
      enthalpy: -0.8 + (T - 295) / 10 * (26874.8 + (T - 295) / 10 * (494.4 + (T - 295) / 10 * 23.8))
    vapour:
      density: 18.9864 + (T - 295) / 10 * (4.9956 + (T - 295) / 10 * (0.5599 + (T - 295) / 10 * 0.0415))
      enthalpy: 341191.6 + (T - 295) / 10 * (9833.4 + (T - 295) / 10 * (-365.2 + (T - 295) / 10 * -33))
  initial:
    temperature: 285 + 20 * clamp((x - 0.05) / 0.9, 0, 1)
    quality: "x <= 0.5 ? 0.1 : 0.2"
time: { end: 3.5 }
output: { every: 0.02 }
measure:
  front: { crossing: quality, reaches: 0.15, along: { from: [0, 0.5], to: [1, 0.5] } }
  coldest: { min: temperature }
  hottest: { max: temperature }
  mass: { balance: mass }
  energy: { balance: energy }
expect:
  - measure: front
    value: { table: [[0.02, 0.4898], [0.04, 0.4795], [0.06, 0.4696], [0.1, 0.4514], [0.2, 0.4156], [0.5, 0.361]] }
    within: 0.005
    source: &lagrangian An independent float64 solution in mass coordinates, with the same cubics
    full: true
  - { measure: front, value: 0.3332, within: 0.005, source: *lagrangian, full: true }
  - {
      measure: front,
      time: 0.02,
      value: &fit 0.5515 - 0.37 * sqrt(t),
      within: 0.025,
      source: &paper The paper's fit for early times,
      full: true,
    }
  - { measure: front, time: 0.06, value: *fit, within: 0.025, source: *paper, full: true }
  - { measure: front, time: 0.1, value: *fit, within: 0.025, source: *paper, full: true }
  - {
      measure: coldest,
      value: 294.7229,
      within: 0.01,
      source: &rest The uniform temperature that has the same mass and energy,
      full: true,
    }
  - { measure: hottest, value: 294.7229, within: 0.01, source: *rest, full: true }
  - { measure: mass, below: 1e-5, source: Conservation of mass, full: true }
  - { measure: energy, below: 1e-5, source: Conservation of energy, full: true }
  - measure: decay
    value: -2.836
    within: 1%
    source: Linear theory, in which a disturbance of the temperature diffuses at 0.28736 m^2/s
    set:
      domain.cells: [100, 1]
      porous.initial: { temperature: 290.5 + 0.1 * cos(pi * x), quality: 0.1 }
      time.end: 0.3
      measure.wave: { mean: 2 * (temperature - 290.5) * cos(pi * x) }
      measure.decay: { formula: "log(wave / 0.1) / max(t, 1e-9)" }
