meltfront: 1
title: A gallium arsenide rod with a swinging end
description: >
  The cold end of an insulated rod swings by 5 K once a second. With a thousandth of the true latent heat the front
  follows by a tenth of a millimetre; with all of it, by a few microns.
source: Wouters, Van Schaftingen, Crochet & Geyling (1987), Int. J. Numer. Methods Fluids 7, second test
parameters:
  latent: 720 J/kg
  # Assumed: the paper gives the size only in a figure.
  height: 3.5 mm
  rest: 2*height/7
domain: { geometry: axisymmetric, size: [1 mm, height], cells: [1, 350] }
material: { base: GaAs, latentHeat: latent }
initial: { temperature: "1511 K + 20 K*(z - rest)/(z < rest ? rest : height - rest)" }
boundaries:
  bottom: { temperature: 1491 K + 5 K*sin(2*pi*t/(1 s)) }
  top: { temperature: 1531 K }
time: { end: 2 s, scheme: adi, step: 4 ms }
output: { every: 0.1 s }
measure:
  front: { frontDistance: { from: [0, 0], direction: [0, 1] } }
expect:
  - measure: front
    value: { table: [[1.5 s, 0.90442 mm], [2 s, 1.09265 mm]] }
    within: 5 um
    source: &spectral Chebyshev nodes that move with the front, tools/references/furnaces.py
  - measure: front
    value: { table: [[1.5 s, 0.90488 mm], [2 s, 1.09420 mm]] }
    within: 5 um
    full: true
    source: *spectral
    set: { parameters.latent: 0 J/kg }
  - measure: front
    value: { table: [[1.5 s, 0.997188 mm], [2 s, 1.000049 mm]] }
    within: 0.15 um
    full: true
    source: *spectral
    set: { parameters.latent: 720 kJ/kg, domain.cells.1: 1400 }
