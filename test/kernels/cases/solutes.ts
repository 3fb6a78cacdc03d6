import { ROUGH } from './heat.ts';

const melting = { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1.5, meltingPoint: 300 };
const initial = { temperature: `300 + ${ROUGH}` };
const box = { size: [0.7, 0.5], cells: [9, 7] };
const dopant = { initial: `2 + ${ROUGH}`, partition: 0.3, diffusivity: { solid: 0.1, liquid: 0.6 } };
const walls = { left: { value: '2 + y' }, right: { flux: '1 + t' }, bottom: { transfer: -0.4 } };
const measure = { inMelt: { mean: 'aLiquid' }, inSolid: { max: 'aSolid' } };
const alloy = { ...dopant, liquidusSlope: -0.2 };
const mushy = { temperature: `299.4 + ${ROUGH}` };

export default {
  'two buoyant solutes at a sharp front, by Scheil': {
    domain: box,
    material: { ...melting, viscosity: 1, thermalExpansion: 1 },
    flow: { gravity: [0, -900] },
    initial,
    solutes: {
      a: { ...dopant, diffusivity: 0.6, expansion: 0.4, boundaries: walls },
      b: { initial: { solid: 3, liquid: 1 }, partition: 2.5, diffusivity: 0.2, expansion: -0.1 },
    },
    microsegregation: 'scheil',
    time: { end: 0.01, scheme: 'explicit' },
    measure,
  },
  'a front that follows a rule': {
    domain: { ...box, cells: [13, 5] },
    front: { speed: 2 },
    initial: { solid: 'x + 0.3 * y - 0.3' },
    solutes: { a: dopant },
    time: { end: 0.1, step: 0.01, scheme: 'adi' },
    measure,
  },
  'a curved diagram beside a mould, by the lever rule': {
    domain: { ...box, geometry: 'axisymmetric' },
    material: { ...melting, heatCapacity: { solid: 0.8, liquid: 1 } },
    regions: { mould: { shape: '0.55 - r', material: { density: 1, heatCapacity: 2, conductivity: 1 } } },
    initial: { temperature: '298.6 + 3 * z + r' },
    solutes: {
      a: {
        ...{ initial: '2 + z', diffusivity: dopant.diffusivity },
        phaseDiagram: [
          [299.5, 2.2, 0.5],
          [299, 4, 1.5],
        ],
      },
    },
    time: { end: 0.02, step: 0.004, scheme: 'adi' },
    measure,
  },
  'a mush with a eutectic that freezes and remelts, by Scheil': {
    domain: box,
    material: melting,
    initial: mushy,
    solutes: { a: { ...alloy, diffusivity: 0.01, eutectic: 299 } },
    microsegregation: 'scheil',
    boundaries: { left: { temperature: 298 }, right: { temperature: 302 } },
    time: { end: 0.02, scheme: 'explicit' },
    measure,
  },
  'grains of two solutes': {
    domain: box,
    material: melting,
    initial: { ...mushy, liquidFraction: 1 },
    solutes: { a: alloy, b: { initial: 1, partition: 0.8, liquidusSlope: -0.05, diffusivity: { liquid: 0.01 } } },
    microsegregation: 'kinetic',
    nucleation: { density: 1e3, undercooling: 0.1, spread: 0.1 },
    time: { end: 0.01, scheme: 'explicit' },
    measure: { grains: { mean: 'grainDensity' }, atSurface: { mean: 'bSurface' } },
  },
  'a pulled front': {
    domain: box,
    material: melting,
    pulling: [-3, 0],
    initial: { temperature: '299.7 + x + 0.2 * y' },
    solutes: { a: dopant },
    time: { end: 0.01, scheme: 'explicit' },
    measure,
  },
};
