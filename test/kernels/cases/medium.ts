import { ROUGH } from './heat.ts';

const melting = { density: 1.1, heatCapacity: { solid: 0.7, liquid: 1.3 }, latentHeat: 1.5 };
const varying = {
  ...melting,
  meltingPoint: 300,
  heatCapacity: {
    solid: '0.7 + 0.1 * (T - 300)',
    liquid: {
      table: [
        [300, 1.3],
        [301, 1.6],
      ],
    },
  },
  conductivity: { solid: '2 - 0.2 * (T - 300)', liquid: 0.9 },
};
const mushy = { ...melting, solidus: 299.8, liquidus: 300.3, conductivity: { solid: 2, liquid: 0.9 } };
const inert = { density: 2, heatCapacity: 1.5, conductivity: 4 };
const initial = { temperature: `300 + ${ROUGH}` };
const everyLaw = {
  left: [
    { to: 0.2, temperature: '301 + sin(9 * y + 40 * t)' },
    { from: 0.3, heatFlux: 2 },
  ],
  right: { heatFlux: '-3 * y * (1 + t)' },
  bottom: { heatTransfer: '4 + x', ambient: '298 + t' },
  top: { emissivity: 0.5, ambient: '305 - x' },
};
const { left: _, ...offAxis } = everyLaw;
const domain = { size: [0.7, 0.5], cells: [13, 7] };
const adi = { end: 1, scheme: 'adi', step: 2e-3 };
const measure = { wall: { wallHeatFlux: 'top' }, melted: { integral: 'body * liquidFraction' } };
const disk = { disk: { centre: [0.3, 0.2], radius: 0.17 }, contactResistance: 0.05 };
const sleeve = { where: 'x > 0.52', material: inert, heatSource: '9 * y * t' };

export default {
  'a melting disk in a medium that varies, ADI': {
    ...{ domain, material: varying, initial, boundaries: everyLaw, measure, time: adi },
    regions: { body: { ...disk, material: mushy } },
  },
  'pulled through a sleeve, explicit': {
    ...{ material: mushy, initial, boundaries: offAxis, measure, pulling: [0, 3] },
    domain: { ...domain, geometry: 'axisymmetric' },
    regions: { body: { ...sleeve, fixed: true } },
    time: { end: 1, scheme: 'explicit' },
  },
  'properties that follow a solute, in a flow': {
    ...{ domain, initial, boundaries: { left: { temperature: 301 } }, time: { end: 1, step: 2e-3 } },
    material: {
      ...{ ...melting, meltingPoint: 300, viscosity: 0.1, thermalExpansion: 1 },
      ...{ heatCapacity: '1 + 0.2 * salt + 0.05 * (T - 300)', conductivity: '1 + salt' },
    },
    solutes: { salt: { initial: '1 + x', partition: 0.5, diffusivity: 0.1 } },
    flow: { gravity: [0, -20] },
  },
  'steady, pulled and periodic': {
    domain: { ...domain, cells: [7, 6] },
    material: { ...melting, meltingPoint: 300, conductivity: mushy.conductivity },
    boundaries: { left: 'periodic', right: 'periodic', bottom: everyLaw.bottom, top: { temperature: '301 + x' } },
    regions: { body: { ...sleeve, heatSource: 9 } },
    pulling: [0, -2],
    time: { scheme: 'steady' },
  },
};
