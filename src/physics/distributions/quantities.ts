/** What measures, output and drawings see of the distributions. A value of a whole row fills that row. */
import observeWgsl from '../../../shaders/physics/distributions/observe.wgsl?raw';
import summaryWgsl from '../../../shaders/physics/distributions/summary.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import { PHASE_QUANTITIES } from '../../scene/settings/distributions.ts';
import type { Quantity } from '../model.ts';
import { nucleationShader, nucleusOf } from './nucleation.ts';
import { CLASS, type Population } from './population.ts';

type Stored = 'classes' | 'properties' | 'state' | 'number';
const STORED = { classes: 'read', properties: 'read', state: 'read', number: 'read' } as const;

/** The first three vary along a row. The summary numbers the rest from 0: those of a phase, then a solute. */
const KINDS = ['radius', ...Object.keys(PHASE_QUANTITIES), 'solute'];
const VARYING = 3;

function summaryKernel(population: Population): KernelDefinition<Stored | 'summary', 'kind' | 'index' | 'time'> {
  return {
    name: 'sum a size distribution',
    threads: [population.rows, 1],
    layout: 'row',
    fields: { ...STORED, summary: 'write' },
    parameters: ['time'],
    indices: ['kind', 'index'],
    uses: [nucleationShader(population)],
    wgsl: summaryWgsl,
    reference:
      (arrays, { kind, index, time }) =>
      (row) => {
        const matrix = population.matrixOf(arrays, row);
        const phase = Math.min(index, population.phases - 1);
        let [count, radii] = [0, 0];
        for (let i = 0; i < population.classes; i++) {
          const number = arrays.number[population.slot(phase, i, row)];
          count += number;
          radii += number * population.ofClass(arrays.classes, i, CLASS.CENTRE);
        }
        const saturation = matrix.saturation(phase);
        const { rate, radius } = nucleusOf(population, matrix, phase, saturation, time);
        const moments = [count, count && radii / count, population.fractionOf(arrays.number, phase, row)];
        arrays.summary[row] = [...moments, rate, radius, Math.exp(saturation), matrix.concentrations[index]][kind];
      },
  };
}

function observeKernel(population: Population): KernelDefinition<Stored | 'summary' | 'observed', 'kind' | 'index'> {
  const { grid } = population;
  return {
    name: 'observe the size distributions',
    threads: [grid.nx + 2, grid.ny + 2],
    fields: { ...STORED, summary: 'read', observed: 'write' },
    indices: ['kind', 'index'],
    uses: [grid.shader, population.shader],
    wgsl: observeWgsl,
    reference:
      ({ classes, number, summary, observed }, { kind, index }) =>
      (column, line) => {
        const [i, row] = [clamp(column - 1, 0, grid.nx - 1), clamp(line - 1, 0, grid.ny - 1)];
        const [radius, volume] = [CLASS.CENTRE, CLASS.VOLUME].map((which) => population.ofClass(classes, i, which));
        const width = population.ofClass(classes, i + 1, CLASS.FACE) - population.ofClass(classes, i, CLASS.FACE);
        const density = number[population.slot(Math.min(index, population.phases - 1), i, row)] / width;
        observed[grid.at(column - 1, line - 1)] = [radius, density * volume * radius, density][kind] ?? summary[row];
      },
  };
}

/** `refresh` brings the field `properties` up to a time. */
export function distributionQuantities(
  backend: Backend,
  population: Population,
  fields: Readonly<Record<Stored, Field>>,
  refresh: (time: number) => void,
): Map<string, Quantity> {
  const { unit, settings } = population;
  const summary = backend.field('summary of the rows', population.rows);
  const [summarise, spread] = [backend.compile(summaryKernel(population)), backend.compile(observeKernel(population))];
  const powers: Record<string, number> = { m: 1, '1/m^3': -3, '1/(m^3 s)': -3, '1/m^4': -4 };
  const quantity = (name: string, index: number, dimension: string): Quantity => {
    const kind = KINDS.indexOf(name);
    return {
      offset: 0,
      scale: unit ** (powers[dimension] ?? 0),
      exported: true,
      settles: name === '' || name === 'solute',
      observe(observed, time) {
        if (kind >= VARYING) {
          refresh(time);
          summarise.run({ ...fields, summary }, { kind: kind - VARYING, index, time });
        }
        spread.run({ ...fields, summary, observed }, { kind, index });
      },
    };
  };
  return new Map<string, Quantity>([
    ...settings.phases.flatMap(({ name }, p) =>
      Object.entries(PHASE_QUANTITIES).map(
        ([suffix, dimension]) => [name + suffix, quantity(suffix, p, dimension)] as const,
      ),
    ),
    ...settings.solutes.map(({ name }, e) => [name, quantity('solute', e, '1')] as const),
    ['radius', quantity('radius', 0, 'm')],
  ]);
}
