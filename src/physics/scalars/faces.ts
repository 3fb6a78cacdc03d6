/**
 * What passes between cells in a step: the flux times dt over the spacing, in the face before each cell.
 * A face takes the diffusivity at the mean of its cells' values, and the harmonic mean of that over their two places.
 */
import facesWgsl from '../../../shaders/physics/scalars/faces.wgsl?raw';
import linkWgsl from '../../../shaders/physics/scalars/link.wgsl?raw';
import potentialWgsl from '../../../shaders/physics/scalars/potential.wgsl?raw';
import type { KernelDefinition, Shader } from '../../compute/kernel.ts';
import { type Axis, wrapped } from '../../numerics/grid.ts';
import { korenRise } from '../../numerics/limiter.ts';
import {
  type ConservedFields,
  faceValue,
  gapIn,
  isInnerFace,
  smoothRise,
  type ValueFields,
  valueIn,
} from './conserved.ts';
import { Terms } from './terms.ts';
import type { Transport, TransportFields } from './transport.ts';

export type FaceFields = TransportFields | 'potentials' | 'fluxes' | 'links';

function harmonicMean(a: number, b: number): number {
  return a + b > 0 ? (2 * a * b) / (a + b) : 0;
}

export const LINK: Shader = { wgsl: linkWgsl };

/** ADI has one link a face. The steady iteration adds `speeds`, which makes a forward link and a backward one. */
export function linkWriter({ steady, count, grid }: ConservedFields, links: Float64Array) {
  return (slot: number, scale: number, conductance: number, speeds: readonly number[] = [0, 0]): void => {
    links[slot] = scale * (conductance + speeds[0]);
    if (steady) links[slot + 2 * count * grid.length] = scale * (conductance + speeds[1]);
  };
}

/** With `linked` it also writes the links for a line solve. */
export function facesKernel(transport: Transport, linked: boolean): KernelDefinition<FaceFields, 'dt', string> {
  const { grid, own, has, fields, equation } = transport;
  return {
    name: `faces of ${equation.scalar.name}`,
    threads: grid.cells,
    fields: { base: 'read', remainder: 'read', stream: 'read', potentials: 'read', fluxes: 'write', links: 'write' },
    parameters: ['dt'],
    formulas: transport.formulas,
    uses: [transport.shader, LINK],
    wgsl: facesWgsl,
    constants: { LINKED: linked },
    reference(arrays, { dt }, functions) {
      const twin = transport.twin(arrays, functions);
      const state = new Float64Array(fields.components);
      const read = (slot: number): number => valueIn(arrays, own + slot);
      const [link, limiter] = [linkWriter(fields, arrays.links), fields.steady ? smoothRise : korenRise];
      const cross = (axis: Axis, i: number, j: number): void => {
        const [column, row] = [wrapped(i - 1 + axis, grid.nx, true), wrapped(j - axis, grid.ny, true)];
        const [k, before, inverse] = [grid.at(i, j), grid.at(column, row), fields.inverse[axis]];
        for (let n = 0; n < state.length; n++) {
          state[n] = (valueIn(arrays, n * grid.length + k) + valueIn(arrays, n * grid.length + before)) / 2;
        }
        let diffusivity = twin.diffusivityAlong(axis, i, j, state);
        if (has.layers) diffusivity = harmonicMean(diffusivity, twin.diffusivityAlong(axis, column, row, state));
        const rise = has.potential
          ? arrays.potentials[k] - arrays.potentials[before]
          : gapIn(arrays, own + before, own + k);
        let flux = -diffusivity * inverse * rise;
        if (has.tensor) {
          const other = axis === 0 ? 1 : 0;
          const gradient = (twin.gradientAlong(other, i, j) + twin.gradientAlong(other, column, row)) / 2;
          flux -= twin.diffusivity[2](i + axis / 2, j + (1 - axis) / 2, state) * gradient;
        }
        const speeds = fields.steady && equation.moves ? twin.upwindSpeeds(axis, i, j, state) : undefined;
        if (has.velocity) {
          const speed = twin.speedThrough(axis, i, j);
          flux += speed * faceValue(grid, read, axis, i, j, speed > 0, limiter);
        }
        if (has.flux) {
          const [low, high] = [true, false].map((fromBefore) => faceValue(grid, read, axis, i, j, fromBefore, limiter));
          flux += twin.fluxThrough(axis, i, j, state, low, high);
        }
        const slot = 2 * own + axis * grid.length + k;
        arrays.fluxes[slot] = dt * inverse * flux;
        if (linked) link(slot, dt * inverse, has.potential ? 0 : inverse * diffusivity, speeds);
      };
      return (i, j) => {
        if (isInnerFace(grid, 0, i, j)) cross(0, i, j);
        if (isInnerFace(grid, 1, i, j)) cross(1, i, j);
      };
    },
  };
}

export type PotentialFields = ValueFields | 'potentials';

/** potential - gradientEnergy lap(c), with no gradient of c across a wall. */
export function potentialKernel({
  grid,
  own,
  fields,
  equation,
}: Transport): KernelDefinition<PotentialFields, never, string> {
  const terms = new Terms(grid, fields.components, { potential: [equation.potential] });
  const [alongX, alongY] = fields.inverse.map((inverse) => equation.scalar.gradientEnergy * inverse ** 2);
  return {
    name: `potential of ${equation.scalar.name}`,
    threads: grid.cells,
    fields: { base: 'read', remainder: 'read', potentials: 'write' },
    formulas: terms.formulas,
    uses: [fields.shader, terms.shader],
    wgsl: potentialWgsl,
    integers: { OWN: own },
    constants: { ENERGY_X: alongX, ENERGY_Y: alongY },
    reference(arrays, _, functions) {
      const [potential] = terms.bind(functions).potential;
      const state = new Float64Array(fields.components);
      return (i, j) => {
        const k = grid.at(i, j);
        const gap = (di: number, dj: number): number => gapIn(arrays, own + k, own + grid.nearestCell(i + di, j + dj));
        const sideways = (grid.radius(i) * gap(-1, 0) + grid.radius(i + 1) * gap(1, 0)) / grid.radius(i + 0.5);
        const local = potential(i + 0.5, j + 0.5, fields.loadState(arrays, k, state));
        arrays.potentials[k] = local - alongX * sideways - alongY * (gap(0, -1) + gap(0, 1));
      };
    },
  };
}
