meltfront: 1
title: Cadmium zinc telluride in a tapered ampoule
description: >
  The wall of a silica ampoule is cooled fast, then slowly. The front climbs out of the cone, sags deeply while it is
  fast, and flattens to a mild curve.
source: Fedoseyev & Alexander (1997), J. Comput. Phys., section 5
# Assumed: the paper gives the ampoule and its thermocouples' records only in figures, and omits the melting point.
# Its conductivity for the ampoule, 29 W/(m K), is ten times that of silica, so the library's is used.
# The silica fills the corner around the cone, as a holder would.
parameters: { melting: 1365 K, gradient: 15 K/cm, bore: 22 mm, cone: 30 mm }
tables:
  # Where the wall is at the melting point.
  level: [[0, 12 mm], [40 min, 55 mm], [4 h, 60 mm]]
domain: { geometry: axisymmetric, size: [25 mm, 100 mm], cells: [32, 128] }
material: CdZnTe
regions:
  ampoule:
    polygon: [[0, 3 mm], [4 mm, 3 mm], [bore, cone], [bore, 101 mm], [0, 101 mm]]
    outside: true
    material: quartz
initial: { temperature: melting + gradient*(z - level(0)) }
boundaries:
  right: &wall { temperature: melting + gradient*(z - level(t)) }
  bottom: *wall
  top: *wall
time: { end: 4 h }
output: { every: 10 min }
measure:
  onAxis: { frontDistance: { from: [0, 4 mm], direction: [0, 1], isotherm: melting } }
  sag: { formula: level(t) - 4 mm - onAxis }
  imbalance: { balance: energy }
expect:
  - {
      measure: imbalance,
      below: 1e-5,
      source: &energy Conservation of energy,
      set: { domain.cells: [12, 32], time.end: 20 min },
    }
  - { measure: imbalance, below: 1e-5, full: true, source: *energy }
  - {
      measure: sag,
      time: 40 min,
      above: bore/2,
      full: true,
      source: "The paper's shape: deeply curved while growth is fast",
    }
  - { measure: sag, above: 0, below: bore/3, full: true, source: "The paper's shape: mildly curved at the end" }
