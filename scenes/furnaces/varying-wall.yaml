meltfront: 1
title: A wall whose properties rise with temperature
description: >
  One face of a refractory is suddenly made hot. Its conductivity and heat capacity both triple over the range, so the
  profile bows outwards.
source: Kirchhoff's transformation, which makes this problem linear; the properties are assumed
parameters:
  cold: 300 K
  hot: 1300 K
  slope: 0.002 1/K
  thickness: 0.1 m
  diffusivity: 0.5/(1000*1000)
  # The integral of the conductivity from cold to hot, over its value when cold.
  potential: (hot - cold)*(1 + slope*(hot - cold)/2)
domain: { size: [thickness, thickness/2], cells: [100, 2] }
material:
  density: 1000
  heatCapacity: 1000*(1 + slope*(T - cold))
  conductivity: { table: [[300, 0.5], [1300, 1.5]] }
initial: { temperature: cold }
boundaries:
  left: { temperature: hot }
  right: { temperature: cold }
time: { end: 20 min }
output: { every: 2 min }
measure:
  probe: { value: temperature, at: [thickness/4, 0] }
  flux: { wallHeatFlux: left }
  imbalance: { balance: energy }
expect:
  - measure: probe
    value: &profile cold + (sqrt(1 + 2*slope*potential*erfc(thickness/(8*sqrt(diffusivity*t)))) - 1)/slope
    within: 0.5 K
    source: &exact Exact solution
  - { measure: flux, value: 0.5*potential/sqrt(pi*diffusivity*t), within: 0.2%, source: *exact }
  - { measure: imbalance, below: 1e-5, source: Conservation of energy }
  - { measure: probe, value: *profile, within: 0.5 K, full: true, source: *exact, set: { time.scheme: adi } }
  - {
      measure: flux,
      value: 0.5*potential/thickness,
      within: 0.01%,
      full: true,
      source: *exact,
      set: &steady { time.scheme: steady },
    }
  - {
      measure: probe,
      value: cold + (sqrt(1 + 1.5*slope*potential) - 1)/slope,
      within: 0.1 K,
      full: true,
      source: *exact,
      set: *steady,
    }
