import { ROUGH } from './heat.ts';

const liquid = { density: 1, heatCapacity: 1, conductivity: 1, viscosity: 2, thermalExpansion: 1 };
const initial = { temperature: `0.7 - x + 0.3 * ${ROUGH}` };
const time = { end: 1 };
const measure = { fastest: { max: 'speed' }, spin: { mean: 'vorticity^2' } };

export default {
  'melting in a tilted box': {
    domain: { size: [1, 0.8], cells: [43, 29] },
    material: { ...liquid, latentHeat: 2, meltingPoint: 0 },
    flow: { gravity: [2e4, -1e5] },
    initial,
    boundaries: { left: { temperature: 1, velocity: '9 * y' }, top: { slip: true } },
    time,
    measure,
  },
  'a pool in a corner, with an island in it': {
    domain: { size: [1, 1], cells: [61, 53] },
    material: { ...liquid, latentHeat: 20, meltingPoint: 0 },
    flow: { gravity: [0, -1e6] },
    initial: { temperature: 'min(x - 0.3, y - 0.2, hypot(x - 0.7, y - 0.6) - 0.1)' },
    time,
  },
  'a mush on the axis': {
    domain: { size: [1, 1], cells: [11, 37], geometry: 'axisymmetric' },
    material: { ...liquid, conductivity: { solid: 2, liquid: 1 }, latentHeat: 2, solidus: -0.2, liquidus: 0.1 },
    flow: { gravity: [0, -1e5], mushDrag: 300 },
    initial,
    boundaries: { top: { velocity: '5 * x * cos(t)' } },
    time,
    measure: { ...measure, push: { max: 'pressure' } },
  },
  'a periodic channel with a density curve': {
    domain: { size: [2, 1], cells: [19, 7] },
    material: { ...liquid, thermalExpansion: undefined, densityCurve: '1 - 0.1 * (T - 0.2)^2' },
    flow: { gravity: [1e3, -1e4] },
    initial,
    boundaries: { left: 'periodic', right: 'periodic', top: { velocity: 3 } },
    time: { ...time, scheme: 'explicit' },
  },
  'a solutal plume round a baffle, under a free surface': {
    domain: { size: [1, 1.3], cells: [10, 13], geometry: 'axisymmetric' },
    material: { density: 1, viscosity: 2 },
    regions: { baffle: { box: { from: [0.3, 0.5], to: [0.7, 0.7] } } },
    flow: { gravity: [0, -1e4] },
    solutes: { salt: { initial: `2 - x + 0.3 * ${ROUGH}`, diffusivity: 1, expansion: 0.5 } },
    boundaries: { top: { slip: true } },
    time,
    measure: { push: { max: 'pressure' } },
  },
  'an isothermal annulus, periodic along its axis': {
    domain: { size: [1, 1], origin: [0.5, 0], cells: [5, 3], geometry: 'axisymmetric' },
    material: { density: 1, viscosity: 1 },
    flow: {},
    boundaries: { bottom: 'periodic', top: 'periodic', left: { velocity: '2 + sin(2 * pi * y)' } },
    time,
  },
};
