/** What measures, output and drawings see of a phase field. */
import observeWgsl from '../../../shaders/physics/phase-field/observe.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import type { Context, Quantity } from '../model.ts';
import type { PhaseState } from './state.ts';

const NAMES = [
  'temperature',
  'wallHeatFlux',
  'levelSet',
  'liquidFraction',
  'phaseField',
  'curvature',
  'freeEnergy',
] as const;

type Fields = 'heat' | 'level' | 'angles' | 'observed';

function observeKernel({ front, angle }: PhaseState): KernelDefinition<Fields, 'quantity', 'energy'> {
  const { grid, coupling, latent, melting } = front;
  const { nx, ny, dx, dy, periodic } = grid;
  return {
    name: 'observe the phase field',
    threads: [nx + 2, ny + 2],
    fields: { heat: 'read', level: 'read', angles: 'read', observed: 'write' },
    parameters: ['quantity'],
    formulas: { energy: front.formulas.energy },
    uses: [front.shader],
    wgsl: observeWgsl,
    constants: { GRAINS: angle === undefined, ANGLE: angle ?? 0 },
    reference:
      ({ heat, level, angles, observed }, { quantity }, { energy }) =>
      (column, row) => {
        // A wall lies midway between a ghost and its cell.
        const [i, j] = [clamp(column - 1, 0, nx - 1), clamp(row - 1, 0, ny - 1)];
        const [k, ghost] = [grid.at(i, j), grid.at(column - 1, row - 1)];
        const beyondX = i !== column - 1;
        const flux = periodic[beyondX ? 0 : 1] ? 0 : (heat[ghost] - heat[k]) / (beyondX ? dx : dy);
        const value = (front.levelAt(level, column - 1, row - 1) + level[k]) / 2;
        const psi = 1 - 2 * front.fractionOf(value);

        const near = (di: number, dj: number): number => front.levelAt(level, i + di, j + dj);
        const [x, y] = [(near(1, 0) - near(-1, 0)) / (2 * dx), (near(0, 1) - near(0, -1)) / (2 * dy)];
        const xx = (near(1, 0) - 2 * level[k] + near(-1, 0)) / (dx * dx);
        const yy = (near(0, 1) - 2 * level[k] + near(0, -1)) / (dy * dy);
        const xy = (near(1, 1) + near(-1, -1) - near(1, -1) - near(-1, 1)) / (4 * dx * dy);
        const steepness = Math.max(Math.hypot(x, y), 0.1);
        const hoop = grid.axisymmetric ? x / (steepness * grid.radius(i + 0.5)) : 0;
        const curvature = (xx * y * y - 2 * xy * x * y + yy * x * x) / steepness ** 3 + hoop;

        const square = psi * psi;
        const a = energy(Math.atan2(y, x) - (angle ?? angles[k]));
        const well = ((a * (1 - square)) ** 2 * (x * x + y * y) + square * (square - 2)) / 4;
        const tilt = ((coupling * (heat[k] - melting)) / latent) * psi * (1 + square * (square / 5 - 2 / 3));
        const all = [(heat[ghost] + heat[k]) / 2, flux, value, (1 - psi) / 2, psi, curvature, well + tilt];
        observed[ghost] = all[quantity];
      },
  };
}

/** `fillGhosts` brings the ring of the temperature up to a time. */
export function phaseQuantities(
  { backend, grid }: Context,
  state: PhaseState,
  fillGhosts: (time: number) => void,
): Map<string, Quantity> {
  const kernel = backend.compile(observeKernel(state));
  const shown = { exported: true, settles: true };
  const traits: Record<(typeof NAMES)[number], Partial<Quantity>> = {
    temperature: { offset: state.temperatureOffset, ...shown },
    wallHeatFlux: { scale: state.thermal.conductivity.liquid / grid.unit },
    levelSet: { scale: grid.unit, exported: true },
    liquidFraction: shown,
    phaseField: { exported: true },
    curvature: { scale: 1 / grid.unit },
    freeEnergy: {},
  };
  return new Map(
    NAMES.map((name, quantity) => {
      const observe: Quantity['observe'] = (observed, time) => {
        const { heat, level, angles } = state.fields;
        fillGhosts(time);
        kernel.run({ heat, level, angles, observed }, { quantity });
      };
      return [name, { offset: 0, scale: 1, observe, ...traits[name] }];
    }),
  );
}
