/** What the run loop and the user see of incompressible fluids. */
import observeWgsl from '../../../shaders/physics/porous/phases-observe.wgsl?raw';
import surveyWgsl from '../../../shaders/physics/porous/phases-survey.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { ReductionDefinition } from '../../numerics/reduction.ts';
import type { Quantity } from '../model.ts';
import type { Drive } from './drive.ts';
import { porousQuantities } from './observe.ts';
import type { Phases } from './phases.ts';

export type SurveyFields = 'rock' | 'state' | 'flow';

/** Of the flow that its weight would drive: what counts as the flow of a fluid at rest. */
const AT_REST = 0.01;

/** The square of the pressure's norm, the volume left over, the size of the flow, and the Courant number of a second. */
export function phasesSurvey(phases: Phases, drive: Drive): ReductionDefinition<SurveyFields, never, 'wellRate'> {
  const { rock } = phases;
  const { grid } = rock;
  const { steepest, sinking, soaking } = phases.slopes;
  return {
    name: 'survey the phases',
    extent: grid.cells,
    sums: 3,
    fields: { rock: 'read', state: 'read', flow: 'read' },
    formulas: { wellRate: drive.wells.wellRate },
    uses: [phases.shader],
    wgsl: surveyWgsl,
    constants: { STEEPEST: steepest, SINKING: sinking, SOAKING: soaking, AT_REST },
    sample(arrays, _, { wellRate }) {
      const { linkOf, headOf } = phases.twin(arrays);
      return (i, j) => {
        let [spare, passing] = [wellRate(i, j), Math.abs(wellRate(i, j))];
        let [norm, borne, segregating] = [0, 0, 0];
        rock.facesAround(i, j).forEach((face, n) => {
          const [total, link, head] = [arrays.flow[face.slot], linkOf(face), headOf(face)];
          if (face.area > 0) norm += (total ** 2 / link + link * head ** 2) / 2;
          spare += n % 2 ? -total : total;
          passing += Math.abs(total);
          borne += link * Math.abs(head);
          if (face.low === face.high) return;
          segregating += rock.conductanceOf(arrays.rock, face) * (sinking * Math.abs(rock.fallAcross(face)) + soaking);
        });
        const pores = arrays.rock[rock.porosity + grid.at(i, j)] * grid.volume(i);
        return [
          norm,
          Math.abs(spare),
          (passing + AT_REST * borne) / 2,
          ((steepest * passing) / 2 + segregating) / pores,
        ];
      };
    },
  };
}

export function phasesQuantities(
  phases: Phases,
  drive: Drive,
  { rock, state, flow, pressure }: Readonly<Record<SurveyFields | 'pressure', Field>>,
): Map<string, Quantity> {
  const two = phases.fluids.nonwetting !== undefined;
  return porousQuantities<SurveyFields | 'pressure', never>(phases.rock, {
    quantities: {
      pressure: { offset: drive.reference, scale: 1 },
      ...(two && { saturation: { offset: 0, scale: 1 } }),
    },
    leading: two ? 'saturation' : 'pressure',
    fields: { rock, state, flow, pressure },
    uses: [phases.shader],
    wgsl: observeWgsl,
    view(arrays) {
      const { linkOf, headOf } = phases.twin(arrays);
      const inCell = (quantity: number, k: number): number => (quantity === 0 ? arrays.pressure : arrays.state)[k];
      return {
        flowThrough: ({ slot }) => arrays.flow[slot],
        inCell,
        onWall(quantity, face) {
          if (quantity !== 0 || face.area === 0) return inCell(quantity, face.low);
          return arrays.pressure[face.low] + face.inward * (arrays.flow[face.slot] / linkOf(face) - headOf(face));
        },
      };
    },
  });
}
