import { ROUGH } from './heat.ts';

const time = { end: 1 };

export default {
  'a precipitate of two solutes across a periodic side': {
    domain: { size: [1, 0.8], cells: [19, 13] },
    precipitate: {
      solubilityProduct: 0.05,
      sites: 4,
      solutes: {
        a: { initial: `0.3 + 0.02 * ${ROUGH}`, content: 2, diffusivity: 1, boundaries: { top: { value: '0.3 + t' } } },
        b: { initial: 0.25, content: 1, diffusivity: 0.4, reactionRate: 30, interstitial: true },
      },
    },
    front: { capillaryLength: 0.004, anisotropy: { strength: 0.03, fold: 4 } },
    initial: {
      seeds: [
        { at: [0.04, 0.31], radius: 0.19, angle: 1 },
        { at: [0.55, 0.68], radius: 0.17 },
      ],
    },
    boundaries: { left: 'periodic', right: 'periodic' },
    time,
  },
  'a drop on the axis that gathers solute in a frozen gradient, in a moving window': {
    domain: { size: [0.7, 1.1], cells: [11, 17], geometry: 'axisymmetric' },
    front: {
      temperature: '300.8 + 0.4 * y - t',
      meltingPoint: 300,
      gibbsThomson: 0.004,
      kineticUndercooling: 0.02,
      noise: { amplitude: 0.01 },
      contactAngle: { bottom: 1.1 },
      window: { follow: 'top', at: 0.22 },
    },
    solutes: {
      c: {
        initial: { solid: 1.5, liquid: `1.1 + 0.03 * ${ROUGH}` },
        partition: 1.6,
        liquidusSlope: 1,
        diffusivity: { solid: 0.3, liquid: 1 },
        boundaries: { right: { transfer: 2, ambient: 1.2 }, bottom: { flux: 0.1 } },
      },
    },
    initial: { solid: 'x^2 + 1.3 * (y + 0.05)^2 - 0.15' },
    time,
  },
  'an alloy whose fronts are born at walls, with flow and a source': {
    domain: { size: [0.7, 0.5], cells: [15, 9] },
    material: {
      density: 1,
      heatCapacity: { solid: 0.7, liquid: 1.3 },
      conductivity: { solid: 2, liquid: 0.9 },
      latentHeat: 0.6,
      meltingPoint: 300,
      viscosity: 2,
      thermalExpansion: 1,
    },
    front: { method: 'level-set' },
    flow: { gravity: [0, -1e3] },
    solutes: {
      c: {
        initial: `1 + 0.05 * ${ROUGH}`,
        partition: 0.5,
        liquidusSlope: -0.1,
        diffusivity: { solid: 0, liquid: 0.4 },
        expansion: 0.5,
      },
    },
    initial: { temperature: 300 },
    boundaries: { left: { temperature: '299 + 0.2 * sin(9 * y + 40 * t)' }, top: { heatTransfer: 4, ambient: 301 } },
    heatSource: 'x * t',
    time,
    measure: { wall: { wallHeatFlux: 'left' } },
  },
};
