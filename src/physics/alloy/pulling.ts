/**
 * Pulling carries solid and liquid alike, along one axis: one step of a third-order upwind flux with Koren's limiter.
 * A cell that holds a sharp front passes on only the phase that lies on its far face. In solid, where nothing diffuses
 * and a profile is a record of the growth, the flux has the correction of Lax and Wendroff.
 */
import pullingWgsl from '../../../shaders/physics/alloy/pulling.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Kernel } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import { type Axis, clamp, wrapped } from '../../numerics/grid.ts';
import type { Expression } from '../../scene/expression/tree.ts';
import { type Pair, SIDES, type Side } from '../../scene/scene.ts';
import type { Context } from '../model.ts';
import { type Mush, wetShare } from './mush.ts';

export const PULLING_COURANT = { chosen: 0.4, limit: 0.5 } as const;

type Fields = 'mixture' | 'liquid' | 'mush' | 'rate' | 'crossed';

export interface PullingOptions {
  /** The partition coefficient at a sharp front. Absent if the mush is wide, or the diagram ties the liquid to heat. */
  readonly sharp?: number;
  /** `rate` holds that of the melt's flow already. */
  readonly adds: boolean;
  /** What enters through a side as liquid or as solid, in the solute's stored unit. */
  feed(side: Side, solid: boolean): Expression;
}

export class SolutePulling {
  private readonly kernel: Kernel<Fields, 'courant'>;
  private readonly crossed: Field;
  /** Cells in the kernels' unit of time. */
  private readonly crossing: number;

  constructor(
    private readonly context: Context,
    velocity: Pair,
    private readonly layout: Mush,
    { sharp, adds, feed }: PullingOptions,
  ) {
    const { backend, grid, timeUnit } = context;
    const axis: Axis = velocity[0] === 0 ? 1 : 0;
    const [length, periodic, backwards] = [grid.cells[axis], grid.periodic[axis], velocity[axis] < 0];
    const crossing = (Math.abs(velocity[axis]) * timeUnit) / (grid.unit * grid.spacing(axis));
    const inlet = SIDES[2 * axis + Number(backwards)];
    this.crossing = crossing;
    this.crossed = backend.field('solute pulled through the sides', 2 * grid.cells[1 - axis]);
    const slotAlong = (line: number, n: number): number => {
      const kept = clamp(wrapped(backwards ? length - 1 - n : n, length, periodic), 0, length - 1);
      return axis === 0 ? grid.at(kept, line) : grid.at(line, kept);
    };
    this.kernel = backend.compile({
      name: 'pull solute',
      threads: grid.cells,
      fields: { mixture: 'read', liquid: 'read', mush: 'read', rate: 'write', crossed: 'write' },
      parameters: ['courant'],
      formulas: {
        liquidFeed: grid.wallFormula(feed(inlet, false), inlet),
        solidFeed: grid.wallFormula(feed(inlet, true), inlet),
      },
      uses: [layout.shader],
      wgsl: pullingWgsl,
      integers: { PULL_LENGTH: length },
      constants: {
        PULL_ALONG_X: axis === 0,
        PULL_PERIODIC: periodic,
        PULL_CROSSING: crossing,
        PULL_ADDS: adds,
        BACKWARDS: backwards,
        SHARP_FRONT: sharp !== undefined,
        PULLED_RATIO: sharp ?? 1,
      },
      reference({ mixture, liquid, mush, rate, crossed }, { courant }, { liquidFeed, solidFeed }) {
        const openIn = (k: number): number => Math.abs(mush[layout.starts.open + k]);
        const feedOf = (line: number): number =>
          (openIn(slotAlong(line, 0)) === 0 ? solidFeed : liquidFeed)(line + 0.5);
        const leaving = (line: number, n: number): number => {
          const [k, next] = [slotAlong(line, n), slotAlong(line, n + 1)];
          const [own, open] = [mixture[k], openIn(k)];
          if (sharp !== undefined && (open !== openIn(next) || (open > 0 && open < 1))) {
            return Math.min(liquid[k] * (sharp + (1 - sharp) * wetShare(open, openIn(next))), own / courant);
          }
          const behind = own - (!periodic && n === 0 ? feedOf(line) : mixture[slotAlong(line, n - 1)]);
          const ahead = mixture[next] - own;
          const [low, high] = [Math.min(Math.max(behind, ahead), 0), Math.max(Math.min(behind, ahead), 0)];
          return own + clamp((behind + 2 * ahead) / 6, low, high) * (1 - courant * (1 - open));
        };
        return (i, j) => {
          const [k, line, index] = [grid.at(i, j), [j, i][axis], [i, j][axis]];
          const n = backwards ? length - 1 - index : index;
          const first = !periodic && n === 0;
          const [gain, loss] = [
            first ? feedOf(line) : leaving(line, wrapped(n - 1, length, periodic)),
            leaving(line, n),
          ];
          rate[k] = (adds ? rate[k] : 0) + crossing * (gain - loss);
          if (first) crossed[2 * line] += courant * grid.volume(i) * gain;
          if (!periodic && n === length - 1) crossed[2 * line + 1] -= courant * grid.volume(i) * loss;
        };
      },
    });
  }

  findRate(fields: Readonly<Record<'mixture' | 'liquid' | 'rate', Field>>, time: number, seconds: number): void {
    const courant = (this.crossing * seconds) / this.context.timeUnit;
    this.kernel.run({ ...fields, mush: this.layout.field, crossed: this.crossed }, { courant }, { time });
  }

  /** The net and the gross amount that has come in since the last call. */
  drain(): Readout<[number, number]> {
    return {
      fields: [this.crossed],
      finish: ([amounts]) => {
        this.context.backend.clear(this.crossed);
        return [amounts.reduce((a, b) => a + b), amounts.reduce((a, b) => a + Math.abs(b), 0)];
      },
    };
  }
}
