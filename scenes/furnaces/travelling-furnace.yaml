meltfront: 1
title: A travelling furnace
description: >
  A furnace with a cold zone, a gradient and a hot zone climbs a quartz tube of gallium arsenide, which it heats by
  radiation. The front follows the furnace, and lags most on the axis.
source: Vertical Bridgman growth with assumed dimensions
parameters: { melting: 1511 K, travel: 4 cm/h, gradient: 10 K/cm, bore: 12 mm, outer: 15 mm }
tables:
  profile: [[-3 cm, -30 K], [3 cm, 30 K]]
domain: { geometry: axisymmetric, size: [outer, 80 mm], cells: [20, 100] }
material: GaAs
regions:
  tube: { where: r > bore, material: quartz }
initial: { temperature: melting + profile(z - 15 mm) }
boundaries:
  right: { emissivity: 0.7, ambient: melting + profile(z - 15 mm - travel*t) }
time: { end: 1 h }
output: { every: 5 min }
measure:
  front: { frontDistance: { from: [0, 0], direction: [0, 1] } }
  imbalance: { balance: energy }
expect:
  - { measure: imbalance, below: 1e-5, full: true, source: Conservation of energy }
  - measure: lag
    value: >
      gradient*travel*(5170*424*bore^2*(1/(4*7.12) + log(outer/bore)/(2*2.678))
      + 2203*1045/2.678*((outer^2 - bore^2)/4 - bore^2*log(outer/bore)/2))
    within: 1%
    source: Exact solution for a long solid rod in its tube, under a travelling linear profile
    set:
      domain: { geometry: axisymmetric, size: [outer, 200 mm], cells: [20, 20] }
      time: { end: 5 min, scheme: adi, step: 5 s }
      tables: null
      initial.temperature: melting + gradient*(z - 25 cm)
      boundaries: { right: &wall { temperature: melting + gradient*(z - 25 cm - travel*t) }, bottom: *wall, top: *wall }
      measure.lag: { value: temperature - melting - gradient*(z - 25 cm - travel*t), at: [0, 100 mm] }
