/**
 * The properties of each row, and its state at the start. They are found on the host, since products such as an atom's
 * volume times an Arrhenius factor are beyond single precision.
 */
import { evaluator } from '../../scene/expression/tree.ts';
import type { Property } from '../../scene/settings/distributions.ts';
import { Breakdown } from '../model.ts';
import { CLASS, type Population, PROPERTY, STATE } from './population.ts';

const BOLTZMANN = 1.380649e-23;
/** In the population's units. Nothing moves at this diffusivity, and its inverse is still finite. */
const SLOWEST = 1e-25;

/** A key has a value that the model cannot use. */
export class BadInput extends Breakdown {
  constructor(
    readonly key: string,
    readonly fault: string,
  ) {
    super(`${key}: ${fault}`);
  }
}

const RULES = {
  finite: (value: number) => value > -Infinity,
  'above 0': (value: number) => value > 0,
  '0 or more': (value: number) => value >= 0,
} as const;

const rounded = (value: number): number => Number(value.toPrecision(4));

function reader({ expression, key }: Property, wanted: keyof typeof RULES): (y: number, time: number) => number {
  const valueAt = evaluator(expression, ['y', 't']);
  return (y, time) => {
    const value = valueAt(y, time);
    if (Number.isFinite(value) && RULES[wanted](value)) return value;
    throw new BadInput(key, `this is ${rounded(value)} at y = ${rounded(y)}, and must be ${wanted}`);
  };
}

/** Gives the contents of the field `properties` at a time. */
export function propertiesOf(population: Population): (time: number) => Float64Array {
  const { settings, unit, rows } = population;
  const temperature = reader(settings.temperature, 'above 0');
  const diffusivities = settings.solutes.map((solute) => reader(solute.diffusivity, '0 or more'));
  const phases = settings.phases.map(({ solubilityProduct, surfaceEnergy, nucleation }) => ({
    product: reader(solubilityProduct, 'above 0'),
    energy: reader(surfaceEnergy, nucleation ? 'above 0' : '0 or more'),
    strain: nucleation && reader(nucleation.strainEnergy, 'finite'),
    sites: nucleation?.sites && reader(nucleation.sites, '0 or more'),
  }));
  const places = population.grid.centres(1);
  return (time) => {
    const values = new Float64Array(population.propertySlot(phases.length, 0, 0));
    places.forEach((y, row) => {
      const thermal = BOLTZMANN * temperature(y, time);
      diffusivities.forEach((diffusivity, e) => {
        values[e * rows + row] = Math.max(diffusivity(y, time) / unit ** 2, SLOWEST);
      });
      phases.forEach(({ product, energy, strain, sites }, p) => {
        const { atoms, atomicVolume } = settings.phases[p];
        const at = (which: number): number => population.propertySlot(p, which, row);
        values[at(PROPERTY.SOLUBILITY)] = Math.log(product(y, time)) / atoms;
        values[at(PROPERTY.CAPILLARITY)] = (2 * energy(y, time) * atomicVolume) / (thermal * unit);
        values[at(PROPERTY.STRAIN)] = ((strain?.(y, time) ?? 0) * atomicVolume) / thermal;
        values[at(PROPERTY.SITES)] = (sites?.(y, time) ?? 0) * unit ** 3;
      });
    });
    return values;
  };
}

function initialNumbers(population: Population): Float64Array {
  const { settings, unit, table } = population;
  const { faces } = settings;
  const number = new Float64Array(population.slot(population.phases, 0, 0));
  settings.phases.forEach(({ name, initial }, p) => {
    if (!initial) return;
    const densityAt = evaluator(initial, ['radius', 'y']);
    population.grid.centres(1).forEach((y, row) => {
      for (let i = 0; i < population.classes; i++) {
        const radius = unit * population.ofClass(table, i, CLASS.CENTRE);
        const density = densityAt(radius, y);
        if (!(density >= 0 && Number.isFinite(density))) {
          const fault = `this is ${rounded(density)} at a radius of ${rounded(radius)} m, and must be 0 or more`;
          throw new BadInput(`sizeDistributions.phases.${name}.initial`, fault);
        }
        number[population.slot(p, i, row)] = density * (faces[i + 1] - faces[i]) * unit ** 3;
      }
    });
  });
  return number;
}

/** `totals` is the alloy's content of each solute in each row. */
export function initialState(
  population: Population,
  properties: Float64Array,
): Record<'number' | 'state' | 'totals', Float64Array> {
  const { settings, rows } = population;
  const { phases, solutes } = settings;
  const number = initialNumbers(population);
  const state = new Float64Array(population.stateSlot(phases.length, 0, 0));
  const totals = new Float64Array(solutes.length * rows);
  const contents = solutes.map((solute) => reader(solute.initial, 'above 0'));
  population.grid.centres(1).forEach((y, row) => {
    const fractions = phases.map((_, p) => population.fractionOf(number, p, row));
    if (fractions.reduce((sum, fraction) => sum + fraction) >= 1) {
      throw new BadInput('sizeDistributions.phases', 'the particles at the start take more room than there is');
    }
    solutes.forEach(({ initial }, e) => {
      const total = contents[e](y, 0);
      const bound = phases.reduce((sum, phase, p) => sum + phase.contents[e] * fractions[p], 0);
      if (bound >= total) {
        throw new BadInput(
          initial.key,
          `the particles at the start hold ${rounded(bound)} wt%, and leave none dissolved`,
        );
      }
      const poorer = phases.find((phase) => phase.shares[e] > 0 && phase.contents[e] <= total);
      if (poorer) throw new BadInput(initial.key, `${poorer.name} must be richer in this solute than the alloy is`);
      [totals[e * rows + row], state[e * rows + row]] = [total, total - bound];
    });
    fractions.forEach((fraction, p) => {
      state[population.stateSlot(p, STATE.FRACTION, row)] = fraction;
    });
    const matrix = population.matrixOf({ properties, state }, row);
    for (const p of phases.keys()) state[population.stateSlot(p, STATE.SATURATION, row)] = matrix.saturation(p);
  });
  return { number, state, totals };
}
