meltfront: 1
title: A furnace programme from a CSV file
description: One face of a thick quartz block follows a file of times and temperatures. It is heated, held and cooled.
source: The exact flux into a half space under a ramp, added up over the ramps; the programme is assumed
parameters: { diffusivity: 2.678/(2203*1045) }
domain: { size: [300 mm, 150 mm], cells: [150, 2] }
material: quartz
initial: { temperature: 20 degC }
boundaries:
  left: { temperature: { file: furnace-programme.csv } }
time: { end: 90 min }
output: { every: 5 min }
measure:
  face: { value: temperature, at: [0, 0] }
  flux: { wallHeatFlux: left }
expect:
  - { measure: face, value: { file: furnace-programme.csv }, within: 0.01 K, source: The programme itself }
  - measure: flux
    time: 40 min
    value: &ramps >
      2*2.678/sqrt(pi*diffusivity)*(10*sqrt(t) - 10*sqrt(t - 30 min) - 5*sqrt(max(t - 50 min, 0)))/60
    within: 0.2%
    source: Exact solution
  - { measure: flux, value: *ramps, within: 0.2%, source: Exact solution }
  - { measure: flux, value: *ramps, within: 0.2%, full: true, source: Exact solution, set: { time.scheme: adi } }
