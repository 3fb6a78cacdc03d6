/** One problem in micrometres near 1800 K, in kilometres near 0 K and in units of 1 has one answer, in float32. */
import { describe, expect, test } from 'vitest';
import { largest, solve, THOROUGH } from '../solver.ts';

/** The units of length, of temperature and its zero, and of the properties. */
const POSINGS = {
  plain: { L: 1, T0: 0, dT: 1, rho: 1, c: 1, k: 1 },
  'micrometres near 1800 K': { L: 1e-6, T0: 1800, dT: 0.01, rho: 7000, c: 800, k: 30 },
  'kilometres near 0 K': { L: 1e3, T0: 0.02, dT: 0.01, rho: 900, c: 2000, k: 2 },
};

type Units = typeof POSINGS.plain & { tau: number; T(theta: number): number };

const box = ({ L }: Units, cells = [20, 12], geometry = 'planar') => ({ size: [L, 0.6 * L], cells, geometry });
const solid = ({ rho, c, k }: Units) => ({ density: rho, heatCapacity: c, conductivity: k });
const melting = (u: Units) => ({
  ...solid(u),
  conductivity: { solid: 2 * u.k, liquid: u.k },
  latentHeat: 2 * u.c * u.dT,
  meltingPoint: u.T0,
});
const viscous = (u: Units) => ({ viscosity: (0.5 * u.k) / u.c, thermalExpansion: 1e-3 / u.dT });
const gravity = (u: Units) => [0, (-1e7 * u.L) / u.tau ** 2];

function conduction(u: Units, scheme: string, geometry: string) {
  return {
    domain: box(u, undefined, geometry),
    material: melting(u),
    heatSource: `${(u.k * u.dT) / u.L ** 2} * sin(3*x/${u.L})`,
    initial: { temperature: `${u.T0} - ${u.dT} * (0.2 + 0.3*x/${u.L})` },
    boundaries: {
      bottom: {
        temperature: {
          table: [
            [0, u.T(0.5)],
            [0.02 * u.tau, u.T(1)],
          ],
          of: `t * (1 + x/${u.L})`,
        },
      },
      right: { heatTransfer: (3 * u.k) / u.L, ambient: u.T(-1) },
    },
    time: { end: 0.05 * u.tau, scheme },
  };
}

const PROBLEMS: Record<string, (u: Units) => object> = {
  'enthalpy, explicit': (u) => conduction(u, 'explicit', 'planar'),
  'enthalpy, ADI': (u) => conduction(u, 'adi', 'axisymmetric'),
  'melting with convection': (u) => ({
    domain: box(u),
    material: { ...melting(u), ...viscous(u) },
    flow: { gravity: gravity(u) },
    initial: { temperature: `${u.T0} + ${u.dT} * (1 - 1.7*x/${u.L})` },
    boundaries: { left: { temperature: u.T(1) }, right: { temperature: u.T(-0.7) } },
    time: { end: 0.03 * u.tau },
  }),
  'regions and tabulated properties': (u) => ({
    ...conduction(u, 'adi', 'axisymmetric'),
    material: {
      ...melting(u),
      conductivity: {
        table: [
          [u.T(-1), 2 * u.k],
          [u.T(0.3), 1.2 * u.k],
          [u.T(1), u.k],
        ],
      },
    },
    regions: {
      mould: {
        where: `x > ${0.8 * u.L}`,
        material: { ...solid(u), density: 0.4 * u.rho, conductivity: `${u.k} * (3 + (T - ${u.T0})/${u.dT})` },
        contactResistance: (0.1 * u.L) / u.k,
      },
    },
  }),
  'an alloy with convection': (u) => ({
    domain: box(u),
    material: { ...melting(u), ...viscous(u), meltingPoint: u.T(1) },
    flow: { gravity: gravity(u), armSpacing: 0.1 * u.L },
    solutes: {
      salt: {
        initial: 2,
        partition: 0.3,
        liquidusSlope: -0.4 * u.dT,
        eutectic: u.T(-0.8),
        diffusivity: (0.1 * u.L ** 2) / u.tau,
        expansion: 2e-4,
      },
    },
    initial: { temperature: u.T(0.4) },
    boundaries: { left: { temperature: u.T(-1) } },
    time: { end: 0.03 * u.tau },
  }),
  'a scalar that reacts with heat': (u) => ({
    ...conduction(u, 'explicit', 'planar'),
    scalars: {
      dye: {
        initial: `y / ${u.L}`,
        diffusivity: (0.3 * u.L ** 2) / u.tau,
        velocity: [(2 * u.L) / u.tau, 0],
        source: `${5 / u.tau} * ((temperature - ${u.T0})/${u.dT} - dye^2)`,
        boundaries: { left: { value: 1 } },
      },
    },
  }),
  'phase field': (u) => ({
    domain: { size: [u.L, u.L], cells: [24, 24] },
    material: { ...melting(u), conductivity: u.k },
    front: { method: 'phase-field', capillaryLength: 0.015 * u.L, width: 0.055 * u.L },
    initial: { temperature: u.T(-1), solid: `hypot(x, y) - ${0.3 * u.L}` },
    time: { end: 0.02 * u.tau },
  }),
  'level set': (u) => ({
    domain: { size: [u.L, u.L], cells: [24, 24] },
    material: { ...melting(u), conductivity: u.k },
    front: { method: 'level-set', capillaryLength: 0.002 * u.L, anisotropy: { strength: 0.03, fold: 4 } },
    initial: { temperature: u.T(-1), solid: `hypot(x, y) - ${0.3 * u.L}` },
    time: { end: 0.02 * u.tau },
  }),
  'a stream through a channel': (u) => ({
    domain: box(u),
    material: { ...solid(u), viscosity: (0.5 * u.k) / u.c },
    flow: {},
    initial: { temperature: u.T(0) },
    boundaries: { left: { inflow: (9 * u.L) / u.tau, temperature: u.T(1) }, right: 'outflow' },
    time: { end: 0.03 * u.tau },
  }),
  'a front that follows a rule': (u) => ({
    domain: box(u),
    front: { speed: `${u.L / u.tau} * (1 + x/${u.L} - ${0.05 * u.L} * curvature)` },
    initial: { solid: `hypot(x, y) - ${0.3 * u.L}` },
    time: { end: 0.1 * u.tau },
  }),
  "an alloy's front": (u) => ({
    domain: box(u),
    material: melting(u),
    front: { method: 'level-set', capillaryLength: 0.002 * u.L },
    solutes: {
      salt: {
        initial: 2,
        partition: 0.3,
        liquidusSlope: -0.1 * u.dT,
        diffusivity: { solid: 0, liquid: (0.3 * u.L ** 2) / u.tau },
      },
    },
    initial: { temperature: u.T(-1), solid: `hypot(x, y) - ${0.3 * u.L}` },
    time: { end: 0.02 * u.tau },
  }),
  'a precipitate': (u) => ({
    domain: box(u),
    precipitate: {
      solubility: 0.33,
      solutes: { salt: { initial: 0.3, content: 0.45, diffusivity: u.L ** 2 / u.tau } },
    },
    initial: { solid: `hypot(x, y) - ${0.4 * u.L}` },
    time: { end: 0.05 * u.tau },
  }),
  accretion: (u) => ({
    domain: box(u, [3, 24]),
    accretion: {
      wallTemperature: `${u.T0} - ${u.dT} * (0.2 + x/${u.L})`,
      massFlux: (3 * u.rho * u.L) / u.tau,
      meltingPoint: u.T0,
      latentHeat: 2 * u.c * u.dT,
      solid: solid(u),
      liquid: { ...solid(u), conductivity: 0.3 * u.k },
      surface: { heatTransfer: u.k / u.L, ambient: u.T(-1) },
    },
    time: { end: 0.15 * u.tau },
  }),
  'two phases in a porous medium': (u) => ({
    domain: box(u),
    porous: {
      permeability: `${1e-3 * u.L ** 2} * (1 + y/${u.L})`,
      porosity: 0.4,
      wetting: { viscosity: u.k / u.c, relativePermeability: 'Se^2' },
      nonwetting: { viscosity: (3 * u.k) / u.c, relativePermeability: '(1 - Se)^2' },
      initial: { saturation: 0.1 },
      boundaries: { left: { pressure: (1e3 * u.k) / u.c / u.tau, saturation: 1 }, right: { pressure: 0 } },
    },
    time: { end: 0.2 * u.tau },
  }),
  'two scales': (u) => ({
    domain: { size: [2 * u.L, u.L], cells: [36, 18] },
    material: { ...melting(u), conductivity: u.k },
    initial: { temperature: u.T(-0.1) },
    boundaries: { right: { heatTransfer: (2 * u.k) / u.L, ambient: u.T(-1) } },
    twoScale: {
      crystals: [2, 1],
      spacing: 0.2 * u.L,
      solid: `hypot(x, y) - ${0.04 * u.L}`,
      supersaturation: 0.5,
      diffusivity: (0.01 * u.L ** 2) / u.tau,
      freezingRange: 0.7 * u.dT,
      capillaryLength: 0.002 * u.L,
    },
    time: { end: 0.016 * u.tau },
  }),
};

/** Each problem compiles its own shaders, so the everyday run takes these few. */
const EVERYDAY = ['enthalpy, explicit', 'melting with convection'];
const chosen = Object.entries(PROBLEMS).filter(([name]) => THOROUGH || EVERYDAY.includes(name));

async function answer(problem: (u: Units) => object, posing: typeof POSINGS.plain) {
  const { L, T0, dT, rho, c, k } = posing;
  const tau = (rho * c * L ** 2) / k;
  const { arrays } = (await solve(problem({ ...posing, tau, T: (theta) => T0 + dT * theta }))).fields;
  const units: Record<string, number[]> = {
    temperature: [T0, dT],
    velocityX: [0, L / tau],
    velocityY: [0, L / tau],
    streamFunction: [0, L ** 2 / tau],
    levelSet: [0, L],
    pressure: [0, k / c / tau],
    permeability: [0, L ** 2],
    solidThickness: [0, L],
    filmThickness: [0, L],
    frontTemperature: [T0, dT],
    surfaceTemperature: [T0, dT],
    specificSurface: [0, 1 / L],
  };
  return Object.entries(arrays).map(([name, values]) => {
    const [zero, unit] = units[name] ?? [0, 1];
    return { name, values: values.map((value) => (value - zero) / unit) };
  });
}

describe.each(chosen)('%s', (_, problem) => {
  let plain: ReturnType<typeof answer> | undefined;
  test.each(Object.entries(POSINGS).slice(1))('in %s', async (_, posing) => {
    plain ??= answer(problem, POSINGS.plain);
    const [wanted, actual] = [await plain, await answer(problem, posing)];
    const gaps = wanted.map(({ name, values }, n) => ({
      name,
      gap: largest(actual[n].values, (k) => values[k]) / (largest(values) || 1),
    }));
    expect(gaps.filter(({ gap }) => !(gap < 1e-4))).toEqual([]);
  });
});
