/**
 * The saturation S of the wetting phase, with q and f as in phases.ts:
 *
 *     porosity S_t + div(f q + K l_w l_n / (l_w + l_n) (grad pc + (rho_w - rho_n) g)) = wells.
 *
 * A face takes f from upwind with Koren's limiter; in the second flux each phase has its mobility from where it comes.
 * Heun's method keeps S in bounds up to a Courant number of 1/2. What the pressure's solve leaves of div q is taken
 * out at the cell's own f, so it shows in the balance and cannot push S out of bounds.
 */
import carryWgsl from '../../../shaders/physics/porous/carry.wgsl?raw';
import saturateWgsl from '../../../shaders/physics/porous/saturate.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { korenRise, LIMITER } from '../../numerics/limiter.ts';
import type { Drive } from './drive.ts';
import type { Law, Phases } from './phases.ts';
import { inSeries, type WellFormula } from './rock.ts';

type CarryFields = 'rock' | 'state' | 'flow' | 'carried';
type SaturateFields = CarryFields | 'start' | 'ledger';

function carryKernel(phases: Phases): KernelDefinition<CarryFields, never, 'givesSaturation' | 'wallShare'> {
  const { rock, planes, heavier } = phases;
  return {
    name: 'carry the wetting phase',
    threads: rock.faceThreads,
    fields: { rock: 'read', state: 'read', flow: 'read', carried: 'write' },
    formulas: {
      givesSaturation: rock.sideMask('saturation'),
      wallShare: rock.sideValue('saturation', (value) => phases.shareAt(value)),
    },
    uses: [phases.shader, LIMITER],
    wgsl: carryWgsl,
    constants: { SEGREGATES: phases.hasSuction || heavier !== 0 },
    reference(arrays, _, { givesSaturation, wallShare }) {
      const { state, flow, carried } = arrays;
      const { shareIn, suctionAcross } = phases.twin(arrays);
      return rock.onFaces((face) => {
        const { low, high, inward, place, slot } = face;
        if (inward !== 0) {
          const given = flow[slot] * inward > 0 && givesSaturation(...place) !== 0;
          carried[slot] = flow[slot] * (given ? wallShare(...place) : shareIn(low));
          return;
        }
        const [behind, share, ahead] = rock.cellsPast(face, flow[slot] > 0).map(shareIn);
        const drive = rock.conductanceOf(arrays.rock, face) * (heavier * rock.fallAcross(face) + suctionAcross(face));
        const [giver, taker] = drive > 0 ? [low, high] : [high, low];
        const counter = drive * inSeries(state[planes.wetting + giver], state[planes.nonwetting + taker]);
        carried[slot] = flow[slot] * (share + korenRise(share - behind, ahead - share)) + counter;
      });
    },
  };
}

function saturateKernel(
  phases: Phases,
  drive: Drive,
): KernelDefinition<SaturateFields, 'dt' | 'stage', Law | WellFormula> {
  const { rock } = phases;
  const { grid } = rock;
  return {
    name: 'advance the saturation',
    threads: grid.cells,
    fields: { rock: 'read', flow: 'read', carried: 'read', state: 'write', start: 'write', ledger: 'write' },
    parameters: ['dt'],
    indices: ['stage'],
    formulas: { ...phases.laws, ...drive.wells },
    uses: [phases.shader],
    wgsl: saturateWgsl,
    reference(arrays, { dt, stage }, { wellRate, wellDraw, wellContent }) {
      const { state, start, flow, carried, ledger } = arrays;
      const { shareIn } = phases.twin(arrays);
      return (i, j) => {
        const k = grid.at(i, j);
        const share = shareIn(k);
        let [wetting, total] = [wellContent(i, j) - share * wellDraw(i, j), wellRate(i, j)];
        let gain = wetting - share * total;
        rock.facesAround(i, j).forEach(({ slot, inward }, n) => {
          gain += (n % 2 ? -1 : 1) * (carried[slot] - share * flow[slot]);
          wetting += inward * carried[slot];
          total += inward * flow[slot];
        });
        ledger[k] += (dt * wetting) / 2;
        ledger[grid.length + k] += (dt * (total - wetting)) / 2;
        const saturation = state[k] + (dt * gain) / (arrays.rock[rock.porosity + k] * grid.volume(i));
        if (stage === 0) start[k] = state[k];
        phases.fill(state, k, stage === 0 ? saturation : (start[k] + saturation) / 2);
      };
    },
  };
}

/** A step with the flow as it is. `time` is the middle of the step, for whose inputs that flow was found. */
export function saturationStep(
  phases: Phases,
  drive: Drive,
  given: Readonly<Record<'rock' | 'state' | 'flow' | 'ledger', Field>>,
): (time: number, dt: number) => void {
  const { backend, grid, scratch } = phases.rock.context;
  const [carried] = scratch.take(1, 2 * grid.length);
  const fields = { ...given, carried, start: scratch.take(1, grid.length, [carried])[0] };
  const [carry, saturate] = [backend.compile(carryKernel(phases)), backend.compile(saturateKernel(phases, drive))];
  return (time, dt) => {
    for (const stage of [0, 1]) {
      carry.run(fields, {}, { time });
      saturate.run(fields, { dt, stage }, { time });
    }
  };
}
