/** Watches properties that vary: that their laws still hold, and how fast they let heat diffuse. */
import surveyWgsl from '../../../../shaders/physics/heat/medium/survey.wgsl?raw';
import { combine, type Readout } from '../../../compute/readout.ts';
import { type PartReduction, reduceWithParts } from '../../../numerics/diffusion/problem.ts';
import { normalAxis } from '../../../numerics/grid.ts';
import { constant, evaluator, substitute } from '../../../scene/expression/tree.ts';
import type { Pair } from '../../../scene/scene.ts';
import { decayRates } from '../../diffusion-pace.ts';
import { Breakdown } from '../../model.ts';
import { LEAST_CAPACITY } from './capacity.ts';
import type { Composition } from './closure.ts';
import { conductivities, phaseLaws, type Temperatures } from './laws.ts';
import type { Medium } from './medium.ts';
import { PHASES, type Substance, soluteArgument } from './substances.ts';

const SAMPLES = 32;
/** Room for the properties to change before the next review. */
const MARGIN = 1.1;

/** The largest diffusivity that a cell has along an axis, with the plain properties. */
function plainDiffusivity(medium: Medium): number {
  const { context, layout, substances } = medium;
  const { grid } = context;
  const steepest = ({ curve }: Substance): number => Math.max(1 / curve.solidCapacity, 1);
  if (!layout) return substances.all[0].mostConductivity * steepest(substances.all[0]);
  const substanceAt = (k: number): Substance => substances.all[layout.material[k]];
  const faceAt = (axis: 0 | 1, i: number, j: number): number => {
    const [{ share, resistance, aperture }, k] = [layout.cuts[axis], grid.around(i, j)];
    const before = substanceAt(grid.nearestCell(i - 1 + axis, j - axis)).mostConductivity;
    const after = substanceAt(grid.nearestCell(i, j)).mostConductivity;
    return aperture[k] / (share[k] / before + (1 - share[k]) / after + resistance[k] / grid.spacing(axis));
  };
  let most = 0;
  for (let j = 0; j < grid.ny; j++) {
    for (let i = 0; i < grid.nx; i++) {
      const faces = Math.max(faceAt(0, i, j) + faceAt(0, i + 1, j), faceAt(1, i, j) + faceAt(1, i, j + 1)) / 2;
      most = Math.max(most, (faces * steepest(substanceAt(grid.at(i, j)))) / medium.storageAt(grid.at(i, j)));
    }
  }
  return most;
}

/** The largest shares of k and of 1 / (rho c) between two temperatures, at the reference composition. */
function sharesWithin(substance: Substance, [low, high]: Pair): Pair {
  const { properties, curve, conductivity, capacity, mostConductivity } = substance;
  const reference = Object.entries(properties.varying?.reference ?? {});
  const composition = new Map(reference.map(([name, value]) => [soluteArgument(name), constant(value)]));
  const most = [1, 1];
  for (const phase of PHASES) {
    const [k, c] = [substitute(conductivity[phase], composition), capacity.thermal[phase]].map((law) =>
      evaluator(law, ['T']),
    );
    for (let n = 0; n <= SAMPLES; n++) {
      const temperature = low + ((high - low) * n) / SAMPLES;
      if (curve.melts && temperature > substance.anchorOf(phase) === (phase === 'solid')) continue;
      [k(temperature) / mostConductivity, 1 / c(temperature)].forEach((share, part) => {
        if (share > most[part] && share < 1 / LEAST_CAPACITY) most[part] = share;
      });
    }
  }
  return [most[0], most[1]];
}

function surveyOf(medium: Medium, composition: Composition): PartReduction<never> {
  const { context, substances, cells } = medium;
  const { grid } = context;
  const laws = conductivities(medium, composition);
  const capacities = phaseLaws(medium, composition, 'Capacities', ({ capacity }) => capacity.full);
  return reduceWithParts(context.backend, {
    name: 'survey the properties',
    extent: grid.cells,
    sums: 2,
    fields: { temperature: 'read', fraction: 'read' },
    parts: [laws, capacities],
    wgsl: surveyWgsl,
    constants: { LEAST_CAPACITY },
    sample(arrays, _, functions) {
      const { temperature, fraction } = arrays;
      const [law, capacityAt] = [laws.reference(arrays, functions), capacities.reference(arrays, functions)];
      const { materialAt } = cells.reference(arrays, functions);
      return (i, j) => {
        const k = grid.at(i, j);
        const [m, both] = [materialAt(k), [temperature[k], temperature[k]] as const];
        const conduction = law.mixed(k, both, fraction[k]) / substances.all[m].mostConductivity;
        const capacity = capacityAt(m, both, k)[Number(fraction[k] >= 0.5)];
        const [conducts, holds] = [
          conduction > 0 && conduction < Infinity,
          capacity > LEAST_CAPACITY && capacity < Infinity,
        ];
        return [Number(!conducts), Number(!holds), conducts ? conduction : 1, holds ? 1 / capacity : 1];
      };
    },
  });
}

export class Survey {
  private readonly reduction?: PartReduction<never>;
  private plain?: number;

  constructor(
    private readonly medium: Medium,
    composition: Composition,
  ) {
    if (medium.substances.some(({ varying }) => varying)) this.reduction = surveyOf(medium, composition);
  }

  /** Gives the largest shares of k and of 1 / (rho c) in the cells. Throws a `Breakdown`. */
  review(fields: Temperatures): Readout<Pair> {
    if (!this.reduction) return { fields: [], finish: () => [1, 1] };
    return combine([this.reduction(fields, {})], ([conduction, capacity, ...shares]): Pair => {
      const [count, name] = conduction > 0 ? [conduction, 'conductivity'] : [capacity, 'density or heatCapacity'];
      if (count === 0) return shares;
      const advice = 'its law must hold at every temperature and composition that the run reaches';
      throw new Breakdown(`the ${name} is not a finite number above 0 in ${count} of the cells; ${advice}`);
    });
  }

  /** As `decayRates`, for a range of temperature and the shares that a review found. */
  rates(range: Pair, found: Pair = [1, 1]): Pair {
    const { context, settings, substances, walls } = this.medium;
    const { grid } = context;
    this.plain ??= plainDiffusivity(this.medium);
    const shares = this.reduction ? [found, ...substances.all.map((each) => sharesWithin(each, range))] : [];
    const [conduction, capacity] = [0, 1].map((part) => Math.max(1, ...shares.map((pair) => pair[part])));
    const least = Math.min(...substances.all.map(({ mostConductivity }) => mostConductivity));
    return decayRates(grid, this.plain * conduction * capacity * (this.reduction ? MARGIN : 1), (side) => {
      const { temperature, emissivity, heatTransfer = constant(0) } = settings.walls[side];
      const halfCell = walls.open[side] ? 2 / grid.spacing(normalAxis(side)) : 0;
      if (temperature || emissivity || heatTransfer.kind !== 'number') return halfCell;
      return Math.min(halfCell, (heatTransfer.value * grid.unit) / (settings.conductivity.liquid * least));
    });
  }
}
