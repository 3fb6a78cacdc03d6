import { describe, expect, test } from 'vitest';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { cpu, gpu, largest, sceneOf, solve } from '../solver.ts';

const line = (cells: number) => ({ size: [1, 1], cells: [cells, 1] });
const column = (cells: number) => ({ size: [1, 1], cells: [1, cells] });

const PHASES = { wetting: { viscosity: 1 }, nonwetting: { viscosity: 2 }, initial: { saturation: 0 } };
const GAS = { viscosity: 1, conductivity: 1, pressure: 'density*T', enthalpy: 'T' };
const BOILING = {
  viscosity: 1,
  temperatures: [0.5, 2],
  pressure: 'T^2',
  liquid: { density: '5 - T', enthalpy: 'T' },
  vapour: { density: '0.5*T', enthalpy: '3 + 0.2*T' },
};

function medium(porous: object, sections: object = {}) {
  return { domain: line(8), porous: { permeability: 1, ...porous }, time: { end: 1 }, ...sections };
}

const twoPhases = (porous: object, sections?: object) => medium({ ...PHASES, ...porous }, sections);
const gas = (porous: object, sections?: object) =>
  medium({ fluid: GAS, initial: { temperature: 1, density: 1 }, ...porous }, sections);
const boiling = (porous: object, sections?: object) =>
  medium({ fluid: BOILING, initial: { temperature: 1, quality: 0.5 }, ...porous }, sections);

describe('incompressible fluids', () => {
  test("the pressure round a well is Thiem's, under an atmosphere", async () => {
    const boundaries = { left: { inflow: 1e-4 }, right: { pressure: '1 bar' } };
    const domain = { origin: [1, 0], size: [3, 1], cells: [48, 1], geometry: 'axisymmetric' };
    const measure = { well: { value: 'pressure', at: [1, 0.5] }, speed: { value: 'velocityX', at: [4, 0.5] } };
    const porous = { permeability: 1e-12, fluid: { viscosity: 1e-3 }, boundaries };
    const { measures, balances } = await solve(medium(porous, { domain, measure }), cpu);
    expect((measures.well - 1e5) / (1e5 * Math.log(4))).toBeCloseTo(1, 3);
    expect(measures.speed / 2.5e-5).toBeCloseTo(1, 9);
    expect(balances.volume).toBeLessThan(1e-12);
  });

  test('layers a million times apart pass their harmonic mean on WebGPU', async () => {
    const boundaries = { bottom: { pressure: 1 }, top: { pressure: 0 } };
    const layered = '(abs(y - 0.5) < 0.25 ? 1 : 1e-6)';
    const porous = { permeability: { x: `100*${layered}`, y: layered }, fluid: { viscosity: 1 }, boundaries };
    const measure = { least: { min: 'velocityY' }, most: { max: 'velocityY' } };
    const { measures } = await solve(medium(porous, { domain: { size: [1, 1], cells: [9, 12] }, measure }), gpu);
    for (const speed of [measures.least, measures.most]) expect(speed / 2e-6).toBeCloseTo(1, 3);
  });

  test('wells that start late in a closed square inject what their rate says', async () => {
    const wells = [
      { at: [0, 0], rate: '0.1*(t > 0.5)', saturation: 1 },
      { at: [1, 1], rate: '-0.1*(t > 0.5)' },
    ];
    const sections = { domain: { size: [1, 1], cells: [8, 8] }, measure: { water: { integral: '0.5*saturation' } } };
    const { measures, balances, fields } = await solve(twoPhases({ wells, porosity: 0.5 }, sections), cpu);
    expect(measures.water).toBeCloseTo(0.05, 5);
    expect(balances.nonwetting).toBeLessThan(1e-5);
    expect(largest(fields.arrays.saturation, () => 0.5)).toBeLessThanOrEqual(0.5 + 1e-12);
  });

  test('a well that speeds up injects the integral of its rate', async () => {
    const porous = { wells: [{ at: [0, 0.5], rate: '0.4*t', saturation: 1 }], boundaries: { right: { pressure: 0 } } };
    const { measures } = await solve(twoPhases(porous, { measure: { water: { integral: 'saturation' } } }), cpu);
    expect(measures.water / 0.2).toBeCloseTo(1, 3);
  });

  test('gravity and capillarity come to rest where the capillary pressure bears the weight', async () => {
    const porous = {
      wetting: { viscosity: 1, density: 3 },
      nonwetting: { viscosity: 1, density: 1 },
      gravity: [0, -1],
      capillaryPressure: {
        table: [
          [0, 4],
          [1, 0],
        ],
      },
      initial: { saturation: 0.5 },
    };
    const measure = {
      error: { max: 'abs(saturation - 0.75 + y/2)' },
      low: { value: 'pressure', at: [0.5, 0.25] },
      high: { value: 'pressure', at: [0.5, 0.75] },
    };
    const { measures } = await solve(twoPhases(porous, { domain: column(6), measure, time: { end: 1.5 } }), cpu);
    expect(measures.error).toBeLessThan(1e-4);
    expect(measures.low - measures.high).toBeCloseTo(3 / 2, 3);
  });
});

describe('a fluid with an equation of state', () => {
  test('an isothermal gas has a pressure whose square falls linearly', async () => {
    const boundaries = { left: { pressure: 2, temperature: 1 }, right: { pressure: 1, temperature: 1 } };
    const measure = { middle: { value: 'pressure', at: [0.5, 0.5] }, flux: { mean: 'density*velocityX' } };
    const { measures } = await solve(gas({ boundaries }, { domain: line(16), measure }), cpu);
    expect(measures.middle / Math.sqrt(2.5)).toBeCloseTo(1, 2);
    expect(measures.flux / 1.5).toBeCloseTo(1, 2);
  });

  test('a closed column of gas settles to the barometric law', async () => {
    const measure = { error: { max: 'abs(density - exp(-y)/(1 - exp(-1)))' } };
    const { measures } = await solve(gas({ gravity: [0, -1] }, { domain: column(8), measure }), cpu);
    expect(measures.error).toBeLessThan(3e-3);
  });

  test('a well and a side fill rock with mass and heat that it shares', async () => {
    const porous = {
      porosity: 0.5,
      rockHeatCapacity: 2,
      wells: [{ at: [0.5, 0.5], rate: '0.4*(t < 0.5)', enthalpy: 3 }],
      boundaries: { left: { massFlux: 0 } },
    };
    const measure = { mass: { integral: '0.5*density' }, warmth: { mean: 'temperature' } };
    const { measures, balances } = await solve(gas(porous, { domain: line(4), measure, time: { end: 3 } }), cpu);
    expect(measures.mass).toBeCloseTo(0.7, 5);
    expect(measures.warmth).toBeCloseTo((0.5 + 1 + 0.6) / (0.7 + 1), 4);
    expect(Math.max(balances.mass, balances.energy)).toBeLessThan(1e-12);
  });

  test('water whose pressure single precision cannot resolve brings a warning on WebGPU only', async () => {
    const fluid = { viscosity: 1e-3, pressure: '1e5 + 2e6*(density - 1000)', enthalpy: '4000*T' };
    const water = gas({ permeability: 1e-15, fluid, initial: { temperature: 300, pressure: 2e5 } });
    expect(inspectScene(sceneOf(water)).warnings).toEqual([expect.stringContaining('only to 2.4e+2 Pa')]);
    expect((await solve({ ...water, time: { end: 1, step: 1 } }, cpu)).warnings).toEqual([]);
  });

  test('boiling along y in two dimensions is boiling along x in one, and conserves to round-off', async () => {
    const run = (axis: string, cells: number[]) => {
      const initial = { temperature: `1 + 0.2*${axis}`, quality: `${axis} < 0.5 ? 0.3 : 0.5` };
      const time = { end: 0.2, step: 0.02 };
      return solve(boiling({ initial }, { domain: { size: [1, 1], cells }, time }), cpu);
    };
    const [one, two] = [await run('x', [8, 1]), await run('y', [1, 8])];
    expect(largest(one.fields.arrays.quality, (k) => two.fields.arrays.quality[k])).toBeLessThan(1e-10);
    expect(largest(one.fields.arrays.quality, (k) => (k < 4 ? 0.3 : 0.5))).toBeGreaterThan(0.01);
    expect(Math.max(two.balances.mass, two.balances.energy)).toBeLessThan(1e-12);
  });
});

const well = (rate: string | number) => [{ at: [0.5, 0.5], rate }];
const flooded = { boundaries: { left: { pressure: 1, saturation: 1 }, right: { pressure: 0 } } };

test.each<[RegExp, object]>([
  [/porous.permeability: must be greater than 0/, twoPhases({ permeability: -1 })],
  [/porous.permeability: at \[0.3125, 0.5\] this is -1/, twoPhases({ permeability: '1 - 2*(abs(x - 0.3) < 0.05)' })],
  [/porous.porosity: .* must be above 0/, twoPhases({ porosity: 0 })],
  [/porous.wells: the wells and sides bring 0 m\^2\/s and take 2 m\^2\/s/, twoPhases({ wells: well(-2) })],
  [/porous.boundaries: at t = 0.5.* incompressible/, twoPhases({ boundaries: { left: { inflow: '-(t > 0.5)' } } })],
  [/saturation: this key is missing; say what the well injects/, twoPhases({ wells: well(1) })],
  [/must be 0 at Se = 0/, twoPhases({ wetting: { viscosity: 1, relativePermeability: '0.1 + Se' } })],
  [/capillaryPressure: .* diffusion would run backwards/, twoPhases({ capillaryPressure: 'Se' })],
  [/wetting.density: .* gravity needs a density/, twoPhases({ gravity: [0, -1] })],
  [
    /the Darcy pressure did not converge/,
    medium(
      {
        permeability: { x: 'x < 0.5 ? 1e8 : 1', y: 'x < 0.5 ? 1 : 1e8' },
        fluid: { viscosity: 1 },
        boundaries: { bottom: { inflow: 'x' }, top: { pressure: 0 } },
      },
      { domain: { size: [1, 1], cells: [12, 12] } },
    ),
  ],
  [/too fast for the step/, twoPhases(flooded, { time: { end: 1, step: 1 } })],
  [
    /time.step: a step of 0.5 s is unstable/,
    gas({ boundaries: { left: { massFlux: 1 } } }, { time: { end: 1, step: 0.5 } }),
  ],
  [/porous.initial: near .* hotter than 2 K/, boiling({ initial: { temperature: '1 + 2*x', quality: 0.5 } })],
  [/porous.initial: near .* no vapour is left/, boiling({ initial: { temperature: 1, density: 4.5 } })],
  [/run stopped .* outside the equation of state: it is colder than 0.5 K/, boiling({ wells: well(-1) })],
  [/what enters through the side is outside/, boiling({ boundaries: { left: { open: true, temperature: 2.5 } } })],
  [/ill-posed: .* mass and heat cannot have separate/, boiling({ boundaries: { left: { temperature: 1.2 } } })],
  [/pressure: at T = .* does not rise with T/, boiling({ fluid: { ...BOILING, pressure: '-T' } })],
  [/pressure must not fall with density/, gas({ fluid: { ...GAS, pressure: 'T/density' } })],
  [/no density has this pressure/, gas({ initial: { temperature: 1, pressure: -1 } })],
])('ill-posed input is refused: %s', async (message, sections) => {
  await expect(solve(sections, cpu)).rejects.toThrow(message);
});
