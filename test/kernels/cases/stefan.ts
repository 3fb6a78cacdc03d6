import { ROUGH } from './heat.ts';

const material = {
  density: { solid: 1.1, liquid: 1 },
  heatCapacity: { solid: 0.7, liquid: 1.3 },
  conductivity: { solid: 2, liquid: 0.9 },
  latentHeat: 1.5,
  meltingPoint: 300,
};
const front = {
  method: 'level-set',
  capillaryLength: 0.004,
  anisotropy: { strength: 0.04, fold: 4, angle: 0.3 },
  kinetics: '0.01 * (2 + sin(2 * theta))',
  noise: { amplitude: 0.01, seed: 7 },
};
const temperature = `299.4 + 0.1 * ${ROUGH}`;
const time = { end: 1 };
const measure = { bend: { max: 'curvature' } };

export default {
  'two turned seeds across periodic sides': {
    domain: { size: [1, 0.9], cells: [27, 19] },
    material,
    front,
    initial: {
      temperature,
      seeds: [
        { at: [0.03, 0.11], radius: 0.19, angle: 1 },
        { at: [0.52, 0.61], radius: 0.16 },
      ],
    },
    boundaries: { left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' },
    time,
    measure,
  },
  'a drop on the axis that wets a wall, in a moving window': {
    domain: { size: [0.7, 1.1], cells: [13, 21], geometry: 'axisymmetric' },
    material,
    front: { ...front, contactAngle: { bottom: 1.1 }, window: { follow: 'top', at: 0.27 } },
    initial: { temperature, solid: 'x^2 + 1.3 * (y + 0.05)^2 - 0.15' },
    boundaries: { right: { heatTransfer: 3, ambient: 299 } },
    heatSource: '-2 * t',
    time,
    measure,
  },
  'fronts born at walls of every law, with flow and a source': {
    domain: { size: [0.7, 0.5], cells: [17, 11] },
    material: { ...material, latentHeat: 0.6, viscosity: 2, thermalExpansion: 1 },
    front: { method: 'level-set' },
    flow: { gravity: [0, -1e3] },
    initial: { temperature: `300.1 + 0.05 * ${ROUGH}` },
    boundaries: {
      left: { temperature: '299.3 + 0.2 * sin(9 * y + 40 * t)' },
      right: { heatFlux: '-9 * y * (1 + t)' },
      bottom: { heatTransfer: '4 + x', ambient: '298 + t' },
      top: { emissivity: 0.5, ambient: '301 - x', heatFlux: 1 },
    },
    heatSource: 'x * t',
    time,
    measure: { wall: { wallHeatFlux: 'left' } },
  },
};
