meltfront: 1
title: Freezing and remelting by the lever rule or Scheil's
description: >-
  A bar of lead with 18% tin is frozen from one end, and melted again from 300 s on. No solute moves between cells, so
  each must follow the exact curve of its rule, both ways. Under Scheil's rule the last liquid freezes as eutectic.
source: The lever rule and Scheil's equation, on the linear Pb-Sn diagram of the SMACS benchmark
parameters:
  c0: 18
  k: 0.31
  slope: -2.334
  solvent: 600.65
  eutectic: 456.15
domain: { size: [50 mm, 10 mm], cells: [40, 1] }
material: Pb-Sn
solutes:
  tin: { initial: c0, diffusivity: 0 }
microsegregation: scheil
initial: { temperature: 570 K }
boundaries:
  left: { heatTransfer: 800, ambient: "if(t < 300, 298, 900)" }
time: { end: 600 s, scheme: adi }
output: { every: 10 s }
measure:
  liquid: { mean: liquidFraction }
  hottest: { max: temperature }
  # (temperature - solvent) / slope is the composition on the liquidus.
  offScheil:
    max: >-
      if(temperature > eutectic + 0.01,
      abs(liquidFraction - min(((temperature - solvent) / (slope * c0) * (temperature < solvent) + 1e-9)^(1 / (k - 1)), 1)), 0)
  offLever:
    max: abs(liquidFraction - clamp((c0 * slope / min(temperature - solvent, -1) - k) / (1 - k), 0, 1))
  offLiquidus:
    max: if(liquidFraction > 0 and liquidFraction < 1, abs(solvent + slope * tinLiquid - temperature), 0)
  lost: { balance: tin }
expect:
  - measure: offScheil
    below: 0.001
    set: { time.end: 30 s, time.step: 0.5 s }
    source: &scheil "Exact: f = (liquid / c0)^(1 / (k - 1))"
  - { measure: offScheil, time: 100 s, value: 0, within: 0.001, full: true, source: *scheil }
  - { measure: offScheil, time: 200 s, value: 0, within: 0.001, full: true, source: *scheil }
  - { measure: offScheil, time: 400 s, value: 0, within: 0.001, full: true, source: *scheil }
  - { measure: offLiquidus, time: 200 s, below: 0.01, full: true, source: "Exact: on the liquidus, in kelvin" }
  - { measure: lost, below: 1e-5, full: true, source: Conservation }
  - measure: offLever
    value: { table: [[100 s, 0], [200 s, 0], [400 s, 0]] }
    within: 0.001
    set: { microsegregation: lever, time.end: 400 s }
    full: true
    source: "Exact: f = (c0 / liquid - k) / (1 - k)"
