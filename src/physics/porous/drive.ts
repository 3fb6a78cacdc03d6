/** What drives incompressible fluids, as kernels and the host see it: pressures and inflows on the sides, and wells. */
import { type Formula, mapValues } from '../../compute/kernel.ts';
import { formatNumber } from '../../scene/entry.ts';
import { call, dependsOn, evaluator } from '../../scene/expression/tree.ts';
import { SIDES } from '../../scene/scene.ts';
import type { Phases } from './phases.ts';
import type { Face, Rock, WellFormula } from './rock.ts';

export type DriveFormula = 'holdsPressure' | 'wallPressure' | 'wallInflow';

/** Of what passes: the most by which a closed domain's inflow and outflow may differ. */
const MOST_EXCESS = 1e-6;
/** Faces of a side that are watched for a change in time, about. */
const WATCHED = 32;

/** The inputs at one time. */
interface Inputs {
  readonly pressures: number[];
  readonly inflows: number[];
}

const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export class Drive {
  /** No side holds a pressure. */
  readonly closed: boolean;
  readonly varies: boolean;
  /** In pascals: what is stored as 0. */
  readonly reference: number;
  readonly formulas: Readonly<Record<DriveFormula, Formula>>;
  readonly wells: Readonly<Record<WellFormula, Formula>>;
  private readonly rock: Rock;
  private readonly all: (time: number) => Inputs;
  private readonly watched: (time: number) => Inputs;

  constructor(phases: Phases) {
    const { rock } = phases;
    const { grid, settings } = rock;
    this.rock = rock;
    const walls = SIDES.flatMap((_, side) => {
      const [axis, high] = [side < 2 ? 0 : 1, side % 2] as const;
      const faceAt = (n: number): Face =>
        axis === 0 ? rock.faceOf(0, high * grid.nx, n) : rock.faceOf(1, n, high * grid.ny);
      return Array.from({ length: grid.cells[1 - axis] }, (_, n) => faceAt(n));
    });
    const asFunction = ({ args, expression }: Formula) => evaluator(expression, ['t', ...args]);
    const [held, fed] = (['pressure', 'inflow'] as const).map((key) => {
      const mask = asFunction(rock.sideMask(key));
      return walls.filter(({ place }) => mask(0, ...place) !== 0);
    });
    this.closed = held.length === 0;
    this.reference = this.closed ? 0 : asFunction(rock.sideValue('pressure', (value) => value))(0, ...held[0].place);
    this.formulas = {
      holdsPressure: rock.sideMask('pressure'),
      wallPressure: rock.sideValue('pressure', (value) => call('-', value, this.reference)),
      wallInflow: rock.sideValue('inflow', (value) => call('/', value, grid.unit)),
    };
    this.wells = rock.wellFormulas((saturation) => phases.shareAt(saturation));
    const inputs = [...Object.values(this.formulas), this.wells.wellRate];
    this.varies = inputs.some(({ expression }) => dependsOn(expression, 't'));

    const { wallPressure, wallInflow } = mapValues(this.formulas, asFunction);
    const rates = settings.wells.map((well) => evaluator(rock.rateOf(well), ['t']));
    const reader = (apart: number): ((time: number) => Inputs) => {
      const isKept = (face: Face, n: number, faces: Face[]): boolean =>
        n % apart === 0 || faces[n - 1].place.join() !== [face.place[0], face.place[1] - 1].join();
      const [holding, feeding] = [held.filter(isKept), fed.filter(isKept)];
      return (time) => ({
        pressures: holding.map(({ place }) => wallPressure(time, ...place)),
        inflows: [
          ...feeding.map(({ place, area }) => area * wallInflow(time, ...place)),
          ...rates.map((of) => of(time)),
        ],
      });
    };
    [this.all, this.watched] = [reader(1), reader(Math.ceil(Math.max(...grid.cells) / WATCHED))];
  }

  /** The sum of the given flows without their signs, and the range of the given pressures at most. */
  strength(time: number): { flow: number; pressure: number } {
    const { pressures, inflows } = this.all(time);
    return { flow: inflows.reduce((sum, each) => sum + Math.abs(each), 0), pressure: 2 * largest(pressures) };
  }

  /** By how much the inputs differ between two times, as a share of their size. */
  change(from: number, to: number): number {
    if (!this.varies) return 0;
    const [before, after] = [this.watched(from), this.watched(to)];
    const shares = (['pressures', 'inflows'] as const).map((kind) => {
      const change = largest(after[kind].map((value, n) => value - before[kind][n]));
      return change && change / Math.max(largest(before[kind]), largest(after[kind]));
    });
    return Math.max(...shares);
  }

  /** Why no incompressible flow fits the inputs at this time, if none does. */
  imbalance(time: number): string | undefined {
    if (!this.closed) return undefined;
    const { inflows } = this.all(time);
    const [entering, leaving] = [1, -1].map((way) => inflows.reduce((sum, each) => sum + Math.max(way * each, 0), 0));
    if (!(Math.abs(entering - leaving) > MOST_EXCESS * (entering + leaving))) return undefined;
    const { unit, axisymmetric } = this.rock.grid;
    const shown = (flow: number): string =>
      axisymmetric
        ? `${formatNumber(2 * Math.PI * unit ** 3 * flow)} m^3/s`
        : `${formatNumber(unit ** 2 * flow)} m^2/s`;
    return (
      `the wells and sides bring ${shown(entering)} and take ${shown(leaving)}, but the fluid is incompressible and ` +
      'has no other way in or out; make them equal, or give a side a pressure'
    );
  }
}
