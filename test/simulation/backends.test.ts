/** Whole smooth runs on WebGPU and on the CPU reference. */
import { expect, test } from 'vitest';
import { cpu, largest, solve, UNIT } from '../solver.ts';

const melting = {
  domain: { size: [1, 0.7], cells: [23, 17] },
  material: { ...UNIT, conductivity: { solid: 2, liquid: 1 }, latentHeat: 2, meltingPoint: 300 },
  heatSource: 'x * y * (1 + t)',
  initial: { temperature: 299.5 },
  boundaries: {
    left: { temperature: '301 + y' },
    top: { heatTransfer: 2, emissivity: 0.3, ambient: 299 },
    bottom: { heatFlux: 'x' },
  },
};
const convecting = {
  ...melting,
  material: { ...melting.material, viscosity: 1, thermalExpansion: 1 },
  flow: { gravity: [0, -2e4] },
};

test.each(
  Object.entries({
    'explicit melting': { ...melting, time: { end: 0.05, scheme: 'explicit' } },
    'melting by ADI': { ...melting, time: { end: 0.1, scheme: 'adi', step: 2e-3 } },
    'melting with convection': { ...convecting, time: { end: 0.1, step: 4e-4 } },
    'convection in a cylinder': {
      domain: { size: [1, 1], cells: [19, 23], geometry: 'axisymmetric' },
      material: { ...UNIT, viscosity: 0.5, thermalExpansion: 1 },
      flow: { gravity: [0, -3e3] },
      initial: { temperature: 0 },
      boundaries: { right: { temperature: 1 }, top: { temperature: 0, slip: true } },
      time: { end: 0.3 },
    },
  }),
)('%s agrees within 1e-3, and conserves energy on both', async (_, scene) => {
  const [actual, wanted] = [await solve(scene), await solve(scene, cpu)];
  expect([actual.backend, wanted.backend]).toEqual(['gpu', 'cpu']);
  for (const [name, values] of Object.entries(wanted.fields.arrays)) {
    const range = Math.max(...values) - Math.min(...values);
    expect(largest(actual.fields.arrays[name], (k) => values[k]) / range, name).toBeLessThan(1e-3);
  }
  expect(actual.balances.energy).toBeLessThan(1e-4);
  expect(wanted.balances.energy).toBeLessThan(1e-10);
});
