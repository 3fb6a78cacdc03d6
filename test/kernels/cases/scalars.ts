import { ROUGH } from './heat.ts';

const box = { size: [0.7, 0.5], cells: [9, 7] };
const ring = { ...box, origin: [0.2, 0], geometry: 'axisymmetric' };
const walls = { left: { value: '2 + y + t' }, right: { flux: '1 + t' }, top: { transfer: 3, ambient: 1 } };
const initial = `2 + ${ROUGH}`;

export default {
  'two scalars that react, drift and press on a bound, by ADI': {
    domain: ring,
    scalars: {
      a: {
        initial,
        diffusivity: { xx: '1 + x', yy: '0.4 * a', xy: 0.2 },
        velocity: ['1 - 4 * y', 'x'],
        source: '-40 * a * b + sin(9 * t)',
        minimum: 1.6,
        boundaries: walls,
      },
      b: { initial: 'x', diffusivity: 0.5, flux: ['b^2', '-b * a'], points: [{ at: [0.5, 0.2], rate: 1 }] },
    },
    time: { end: 0.03, step: 0.003, scheme: 'adi' },
  },
  'plain diffusion in blocks, with a source and bounds': {
    domain: { ...ring, cells: [11, 10] },
    scalars: { a: { initial, diffusivity: 1, source: '-90 * x', minimum: 1.5, maximum: '2.2 + y', boundaries: walls } },
    time: { end: 0.01, scheme: 'explicit' },
  },
  'diffusion down a potential, beside a dye in a warm flow': {
    domain: box,
    material: { density: 1, heatCapacity: 1, conductivity: 1, viscosity: 1, thermalExpansion: 1 },
    flow: { gravity: [0, -900] },
    initial: { temperature: initial },
    scalars: {
      a: { initial: ROUGH, diffusivity: 1, potential: 'a^3 - a', gradientEnergy: 1e-3 },
      dye: { initial: 'x < 0.3', source: 'temperature' },
    },
    time: { end: 0.003, scheme: 'explicit' },
  },
  'a steady state in a periodic ring, with a held part': {
    domain: { ...ring, cells: [5, 4] },
    boundaries: { bottom: 'periodic', top: 'periodic' },
    scalars: {
      a: {
        diffusivity: 0.3,
        velocity: [0.5, 2],
        flux: ['a^2 / 9', 0],
        held: { where: 'x > 0.7 and y < 0.1', value: 1 },
        boundaries: { left: walls.left },
      },
    },
    time: { scheme: 'steady' },
  },
};
