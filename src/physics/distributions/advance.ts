/**
 * One step of a row. Many small particles empty or refill the matrix far faster than they coarsen, so its composition
 * is implicit: a gain in volume lowers ln S, and that shifts the growth of every particle alike,
 *
 *     shift_p = -mobility_p sum over q of drain_pq gain_q(shift_q).
 *
 * Newton's method solves this for all phases together, from trial sweeps. The matrix then gives up exactly the solute
 * that the last sweep moved. Nucleation is explicit, with ln S extrapolated to the middle of the step.
 */
import advanceWgsl from '../../../shaders/physics/distributions/advance.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import type { GrowthFields } from './growth.ts';
import { nucleationShader, nucleusOf } from './nucleation.ts';
import { CLASS, type Matrix, type Population, PROPERTY, STATE } from './population.ts';
import { sweep, sweepShader } from './sweep.ts';

const TRIALS = 2;
/** What one step may do: move this share of a phase's volume to other classes, and change ln S by this share. */
const ALLOWED = { ALLOWED_MOVE: 0.25, ALLOWED_CHANGE: 0.004 } as const;
/** Too little to set the step: this ln S, this share of a phase's peak volume, and this volume fraction. */
const SLIGHT = { SLIGHT_SATURATION: 0.05, SLIGHT_SHARE: 1e-3, SLIGHT_FRACTION: 1e-15 } as const;

/** Gauss-Jordan elimination of rows that end with their right-hand side. The matrices here need no pivoting. */
function solved(rows: number[][]): number[] {
  rows.forEach((pivot, p) => {
    for (const other of rows.filter((each) => each !== pivot)) {
      const factor = other[p] / pivot[p];
      for (const q of pivot.keys()) other[q] -= factor * pivot[q];
    }
  });
  return rows.map((row, p) => row[rows.length] / row[p]);
}

export function advanceKernel(population: Population): KernelDefinition<GrowthFields, 'dt' | 'time'> {
  const { phases } = population.settings;
  const last = population.classes - 1;
  /** No nucleus is smaller than a unit cell, whatever its critical radius. */
  const cells = phases.map(({ atomicVolume }) => Math.cbrt(4 * atomicVolume) / population.unit);
  const sum = (terms: readonly number[]): number => terms.reduce((total, term) => total + term, 0);
  /** For each solute of phase p: its share of the atoms, times how much richer phase q is than the matrix. */
  const demands = ({ concentrations }: Matrix, p: number, q: number): number[] =>
    phases[p].shares.map((share, e) => share * (phases[q].contents[e] / concentrations[e] - 1));
  return {
    name: 'advance the size distributions',
    threads: [population.rows, 1],
    layout: 'row',
    fields: { classes: 'read', properties: 'read', state: 'write', number: 'write', growth: 'read', slopes: 'read' },
    parameters: ['dt', 'time'],
    uses: [nucleationShader(population), sweepShader(population)],
    wgsl: advanceWgsl,
    integers: { TRIALS },
    constants: {
      ...ALLOWED,
      ...SLIGHT,
      SIZES: phases.map(({ nucleation }) => nucleation?.size ?? 0),
      UNIT_CELLS: cells,
    },
    reference:
      (arrays, { dt, time }) =>
      (row) => {
        const { classes, state } = arrays;
        const at = (phase: number, which: number): number => population.stateSlot(phase, which, row);
        const matrix = population.matrixOf(arrays, row);
        const drain = phases.map((_, p) => phases.map((_, q) => sum(demands(matrix, p, q)) / matrix.share));
        const mobility = phases.map(
          (_, p) => 1 / sum(demands(matrix, p, p).map((d, e) => d / matrix.diffusivities[e])),
        );
        const moves = phases.map(({ nucleation }, phase) => {
          const saturation = matrix.saturation(phase) + (state[at(phase, STATE.TREND)] * dt) / 2;
          const { rate, radius } = nucleusOf(population, matrix, phase, saturation, time);
          const still = matrix.property(phase, PROPERTY.CAPILLARITY) / Math.max(saturation, SLIGHT.SLIGHT_FRACTION);
          const size = nucleation?.size ? nucleation.size * radius : Math.max(radius, still);
          let above = 0;
          while (above <= population.classes && population.ofClass(classes, above, CLASS.FACE) <= size) above++;
          const cradle = Math.max(above - Number(nucleation?.size !== undefined), 0);
          const fits = cradle < population.classes;
          const move = { phase, row, dt, shift: 0, born: fits ? rate * dt : 0, cradle: fits ? cradle : 0 };
          const oversize = population.ofClass(classes, move.cradle, CLASS.CENTRE) / Math.max(size, cells[phase]);
          state[at(phase, STATE.OVERSIZE)] = move.born > SLIGHT.SLIGHT_FRACTION ** 2 ? oversize : 0;
          return move;
        });

        for (let trial = 0; trial < TRIALS; trial++) {
          const swept = moves.map((move) => sweep(population, arrays, move, false));
          const system = moves.map(({ shift }, p) => [
            ...swept.map(({ response }, q) => Number(p === q) + mobility[p] * drain[p][q] * response),
            -shift - mobility[p] * sum(swept.map(({ gain }, q) => drain[p][q] * gain)),
          ]);
          for (const [p, correction] of solved(system).entries()) moves[p].shift += correction;
        }

        const swept = moves.map((move) => sweep(population, arrays, move, true));
        swept.forEach(({ gain }, p) => {
          for (const [e, content] of phases[p].contents.entries()) state[e * population.rows + row] -= content * gain;
          state[at(p, STATE.FRACTION)] += gain;
        });
        const after = population.matrixOf(arrays, row);
        swept.forEach(({ moved }, p) => {
          const [fraction, saturation] = [state[at(p, STATE.FRACTION)], after.saturation(p)];
          const peak = Math.max(state[at(p, STATE.PEAK)], fraction);
          const volume = Math.max(fraction, SLIGHT.SLIGHT_SHARE * peak, SLIGHT.SLIGHT_FRACTION);
          const change = Math.abs(saturation - state[at(p, STATE.SATURATION)]);
          const allowed = ALLOWED.ALLOWED_CHANGE * (Math.abs(saturation) + SLIGHT.SLIGHT_SATURATION);
          state[at(p, STATE.PEAK)] = peak;
          state[at(p, STATE.PILED)] =
            arrays.number[population.slot(p, last, row)] * population.ofClass(classes, last, CLASS.VOLUME);
          state[at(p, STATE.SATURATION)] = saturation;
          state[at(p, STATE.TREND)] = -sum(swept.map(({ gain }, q) => drain[p][q] * gain)) / dt;
          state[at(p, STATE.HASTE)] = Math.max(moved / (ALLOWED.ALLOWED_MOVE * volume), change / allowed);
        });
      },
  };
}
