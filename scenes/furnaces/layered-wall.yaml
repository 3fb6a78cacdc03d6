meltfront: 1
title: A furnace lining in three layers
description: >
  Firebrick, insulation and a steel shell, with a contact resistance at each joint, between a hot gas and a room.
  The temperature jumps at the joints, which fall inside cells.
source: Thermal resistances in series; all inputs are typical values, assumed
parameters:
  gas: 1300 K
  room: 300 K
  inner: 80 W/(m^2 K)
  outer: 12 W/(m^2 K)
  bore: 200 mm
  brick: bore + 113 mm
  wool: brick + 51 mm
  shell: wool + 16 mm
  mortar: 0.02 m^2 K/W
  gap: 0.05 m^2 K/W
  flat: 1/inner + (brick - bore)/1.2 + mortar + (wool - brick)/0.15 + gap + (shell - wool)/45 + 1/outer
  round: >
    1/inner + bore*(log(brick/bore)/1.2 + mortar/brick + log(wool/brick)/0.15 + gap/wool + log(shell/wool)/45
    + 1/(outer*shell))
domain: { origin: [bore, 0], size: [shell - bore, 100 mm], cells: [64, 4] }
material: { density: 2000, heatCapacity: 950, conductivity: 1.2 }
regions:
  insulation:
    where: x > brick
    material: { density: 300, heatCapacity: 1000, conductivity: 0.15 }
    contactResistance: mortar
  casing:
    where: x > wool
    material: { density: 7850, heatCapacity: 480, conductivity: 45 }
    contactResistance: gap
boundaries:
  left: { heatTransfer: inner, ambient: gas }
  right: { heatTransfer: outer, ambient: room }
time: { scheme: steady }
measure:
  loss: { wallHeatFlux: left }
  skin: { value: temperature, at: [shell, 50 mm] }
expect:
  - { measure: loss, value: (gas - room)/flat, within: 0.01%, source: &exact Exact solution }
  - { measure: skin, value: room + (gas - room)/(flat*outer), within: 0.02 K, source: *exact }
  - {
      measure: loss,
      value: (gas - room)/round,
      within: 0.1%,
      full: true,
      source: *exact,
      set: { domain.geometry: axisymmetric },
    }
  - measure: loss
    value: (gas - room)/flat
    within: 0.01%
    full: true
    source: Exact solution, reached in time
    set: { initial.temperature: room, time: { end: 200 h, scheme: adi } }
