/** A compressible fluid at the start. */
import { evaluator } from '../../scene/expression/tree.ts';
import type { CompressibleFluid } from '../../scene/settings/porous.ts';
import { derivative } from '../scalars/algebra.ts';
import { atStart, densityOf, Fluid, FluidTwin } from './fluid.ts';
import type { Rock } from './rock.ts';

/** Of the pressure. */
const COARSEST = 1e-4;

function densities(rock: Rock, settings: CompressibleFluid, temperatures: Float64Array): Float64Array {
  const { grid } = rock;
  const { density, pressure } = settings.initial;
  if (pressure) {
    const pressureAt = evaluator(settings.pressure, ['density', 'T']);
    const values = rock.sample(pressure, 'initial.pressure', 'finite', () => true);
    let guess = 1;
    rock.eachCell((k, i, j) => {
      guess = densityOf((trial) => pressureAt(trial, temperatures[k]), values[k], guess);
      if (Number.isNaN(guess)) {
        const cause = 'the state is outside the equation of state: no density has this pressure';
        rock.refuse('initial.pressure', `at ${rock.placeOf(i, j)} ${cause}`);
      }
      values[k] = guess;
    });
    return values;
  }
  const [densityAt, values] = [density && evaluator(density, ['x', 'y', 'T']), new Float64Array(grid.length)];
  rock.eachCell((k, i, j) => {
    values[k] = Number(densityAt?.(grid.coordinate(0, i + 0.5), grid.coordinate(1, j + 0.5), temperatures[k]));
  });
  return values;
}

/** A liquid's pressure is a small difference of densities, of which single precision keeps few digits. */
function warnOfStiffness({ rock, settings, levels, planes }: Fluid, state: Float64Array, density: number): void {
  const { backend, warn } = rock.context;
  const slope = evaluator(derivative(settings.pressure, 'density'), ['density', 'T'])(density, levels.temperature);
  const resolved = backend.epsilon * density * slope;
  let size = 0;
  rock.eachCell((k) => {
    size = Math.max(size, Math.abs(levels.pressure + state[planes.pressure + k]));
  });
  // A pressure of 0 throughout gives nothing to compare with.
  if (size < resolved || resolved <= COARSEST * size) return;
  warn(
    'porous pressure',
    `porous.fluid is so stiff that single precision resolves its pressure only to ${resolved.toPrecision(2)} Pa; ` +
      'make it incompressible, or take the cpu back end',
  );
}

/** The fluid, and the values of its field `state`. */
export function initialFluid(rock: Rock, properties: Float64Array, settings: CompressibleFluid): [Fluid, Float64Array] {
  const temperatures = rock.sample(settings.initial.temperature, 'initial.temperature', 'finite', () => true);
  const density = densities(rock, settings, temperatures);
  const middleOf = (values: Float64Array): number => {
    const inside = rock.grid.interior(values);
    return inside.reduce((sum, value) => sum + value, 0) / inside.length;
  };
  const temperature = middleOf(temperatures);
  const pressure = evaluator(settings.pressure, ['density', 'T'])(middleOf(density), temperature);
  const scale = middleOf(temperatures.map(Math.abs)) || 1;
  const fluid = new Fluid(rock, settings, { temperature, pressure: Number.isFinite(pressure) ? pressure : 0, scale });

  const state = new Float64Array(fluid.planes.end);
  state.set(density);
  const laws = atStart(fluid.formulas);
  const twin = new FluidTwin(fluid, { rock: properties, state }, laws);
  rock.eachCell((k, i, j) => {
    const warmth = temperatures[k] - temperature;
    state[fluid.planes.energy + k] = laws.energyAt(density[k], warmth) + twin.capacityIn(k) * warmth;
    twin.fill(i, j, warmth);
  });
  warnOfStiffness(fluid, state, middleOf(density));
  return [fluid, state];
}
