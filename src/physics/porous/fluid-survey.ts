/** What the run loop and the user see of a compressible fluid. */
import observeWgsl from '../../../shaders/physics/porous/fluid-observe.wgsl?raw';
import surveyWgsl from '../../../shaders/physics/porous/fluid-survey.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { ReductionDefinition } from '../../numerics/reduction.ts';
import { formatNumber } from '../../scene/entry.ts';
import type { Quantity } from '../model.ts';
import { derivative } from '../scalars/algebra.ts';
import { type Fluid, type FluidFormula, FluidTwin } from './fluid.ts';
import { porousQuantities } from './observe.ts';

export type SurveyFormula = FluidFormula | `${'energy' | 'pressure'}By${'Density' | 'Warmth'}`;
export type FluidSurvey = ReductionDefinition<'rock' | 'state', never, SurveyFormula>;

/** The greatest is reported, so a cause ranks above what it leads to. */
const FAULTS = { UNDEFINED: 1, UNSTABLE: 2, NEGATIVE: 3, EMPTY: 4, FLOODED: 5, DRY: 6, COLD: 7, HOT: 8, ENTERING: 9 };
/** Of a quality beyond 0 or 1, and of the range of temperatures. */
const MOST_EXCESS = 1e-4;
const UNBOUNDED = 3e38;

export function causeOf({ rock, settings }: Fluid, packed: number): string {
  const { code, place } = rock.faultOf(packed);
  const [coldest, hottest] = (settings.temperatures ?? []).map(formatNumber);
  const outside = 'the state is outside the equation of state:';
  const causes = {
    [FAULTS.UNDEFINED]: `${outside} its laws give no finite value, or no temperature for this density and enthalpy`,
    [FAULTS.UNSTABLE]: `${outside} its enthalpy must rise with T, and its pressure must not fall with density`,
    [FAULTS.NEGATIVE]: 'porous.fluid has a viscosity that is not positive, or a negative conductivity',
    [FAULTS.EMPTY]: `${outside} the density is not positive`,
    [FAULTS.FLOODED]: `${outside} no vapour is left, and the laws of boiling do not hold for a liquid alone`,
    [FAULTS.DRY]: `${outside} no liquid is left, and the laws of boiling do not hold for a vapour alone`,
    [FAULTS.COLD]: `${outside} it is colder than ${coldest} K, where porous.fluid.temperatures starts`,
    [FAULTS.HOT]: `${outside} it is hotter than ${hottest} K, where porous.fluid.temperatures ends`,
    [FAULTS.ENTERING]: 'what enters through the side is outside the equation of state; look at porous.boundaries',
  };
  return `near ${place} ${causes[code]}`;
}

/** A sum that keeps a NaN, the fastest rate of decay by Gershgorin, the Courant number of a second, and the gravest fault. */
export function fluidSurvey(fluid: Fluid): FluidSurvey {
  const { rock, planes, levels, settings } = fluid;
  const { grid } = rock;
  const range = settings.temperatures;
  const [coldest, hottest] = [-1, 1].map((way, n) =>
    range ? range[n] - levels.temperature + way * MOST_EXCESS * (range[1] - range[0]) : way * UNBOUNDED,
  );
  return {
    name: 'survey the porous fluid',
    extent: grid.cells,
    sums: 1,
    fields: { rock: 'read', state: 'read' },
    formulas: {
      ...fluid.formulas,
      energyByDensity: fluid.formulaOf(derivative(settings.energy, 'density')),
      energyByWarmth: fluid.formulaOf(derivative(settings.energy, 'T')),
      pressureByDensity: fluid.formulaOf(derivative(settings.pressure, 'density')),
      pressureByWarmth: fluid.formulaOf(derivative(settings.pressure, 'T')),
    },
    uses: [fluid.shader],
    wgsl: surveyWgsl,
    integers: FAULTS,
    constants: { COLDEST: coldest, HOTTEST: hottest, MOST_EXCESS },
    sample(arrays, _, laws) {
      const twin = new FluidTwin(fluid, arrays, laws);
      const faultOfState = (density: number, warmth: number): number => {
        if (density <= 0) return FAULTS.EMPTY;
        if (!Number.isFinite(density + warmth)) return FAULTS.UNDEFINED;
        if (warmth < coldest || warmth > hottest) return warmth < coldest ? FAULTS.COLD : FAULTS.HOT;
        const quality = laws.qualityAt(density, warmth);
        return quality < -MOST_EXCESS ? FAULTS.FLOODED : quality > 1 + MOST_EXCESS ? FAULTS.DRY : 0;
      };
      return (i, j) => {
        const k = grid.at(i, j);
        const [density, warmth, pressure] = twin.cellState(k);
        const [fluidity, conductivity] = [planes.fluidity, planes.conductivity].map((plane) => arrays.state[plane + k]);
        const [energy, force] = (['energy', 'pressure'] as const).map((law) => ({
          byDensity: laws[`${law}ByDensity`](density, warmth),
          byWarmth: laws[`${law}ByWarmth`](density, warmth),
        }));
        const capacity = energy.byWarmth + twin.capacityIn(k);
        let fault = faultOfState(density, warmth);
        if (!Number.isFinite(pressure + fluidity + conductivity)) fault ||= FAULTS.UNDEFINED;
        if (fluidity <= 0 || conductivity < 0) fault ||= FAULTS.NEGATIVE;
        if (capacity <= 0 || force.byDensity < 0) fault ||= FAULTS.UNSTABLE;

        const wells = Math.abs(laws.wellRate(i, j)) / density;
        let [fastest, entering, leaving] = [0, wells, wells];
        rock.facesAround(i, j).forEach((face, n) => {
          if (face.inward === 0 && face.low === face.high) return;
          const passage = twin.passageAt(face);
          const heating = laws.energyAt(passage.density, passage.warmth) - energy.byDensity * passage.density;
          const stiffness = force.byDensity * passage.density + Math.abs(force.byWarmth * heating) / capacity;
          fastest += (face.inward ? 1 : 2) * (passage.link * stiffness + passage.conduction / capacity);
          entering += Math.max(n % 2 ? -passage.volume : passage.volume, 0);
          leaving += Math.max(n % 2 ? passage.volume : -passage.volume, 0);
          if (face.inward * passage.volume > 0 && faultOfState(passage.density, passage.warmth))
            fault ||= FAULTS.ENTERING;
        });
        const pores = arrays.rock[rock.porosity + k] * grid.volume(i);
        return [fastest + entering, fastest / pores, Math.max(entering, leaving) / pores, rock.faultAt(fault, i, j)];
      };
    },
  };
}

export function fluidQuantities(
  fluid: Fluid,
  fields: Readonly<Record<'rock' | 'state', Field>>,
): Map<string, Quantity> {
  const { rock, levels, settings } = fluid;
  const from = (offset: number) => ({ offset, scale: 1 });
  return porousQuantities<'state', FluidFormula>(rock, {
    quantities: {
      ...{ density: from(0), temperature: from(levels.temperature), pressure: from(levels.pressure) },
      ...{ enthalpy: from(0), ...(settings.quality && { quality: from(0) }) },
    },
    leading: settings.quality ? 'quality' : 'density',
    fields,
    formulas: fluid.formulas,
    uses: [fluid.shader],
    wgsl: observeWgsl,
    view(arrays, laws) {
      const twin = new FluidTwin(fluid, arrays, laws);
      const ofState = (quantity: number, [density, warmth, pressure]: number[]): number => {
        if (quantity < 3) return [density, warmth, pressure][quantity];
        return quantity === 3 ? laws.energyAt(density, warmth) / density : laws.qualityAt(density, warmth);
      };
      return {
        flowThrough: (face) => twin.passageAt(face).volume,
        inCell: (quantity, k) => ofState(quantity, twin.cellState(k)),
        onWall(quantity, face) {
          const [own, wall] = [twin.cellState(face.low), twin.wallState(face)];
          const pressure = laws.isOpen(...face.place) ? wall[2] : own[2] - face.inward * own[0] * rock.fallAcross(face);
          return ofState(quantity, [twin.passageAt(face).density, wall[1], pressure]);
        },
      };
    },
  });
}
