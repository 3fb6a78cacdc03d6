/**
 * In a steady state the unknown is the temperature, and the front is an isotherm between cell centres.
 * These kernels find the liquid share of each cell, and the heat that pulling brings, latent heat included.
 */
import frontWgsl from '../../../../shaders/physics/heat/medium/front.wgsl?raw';
import meltedWgsl from '../../../../shaders/physics/heat/medium/melted.wgsl?raw';
import pullWgsl from '../../../../shaders/physics/heat/medium/steady-pull.wgsl?raw';
import type { Part } from '../../../numerics/diffusion/law.ts';
import { joined, type PartKernel } from '../../../numerics/diffusion/problem.ts';
import { clamp, wrapped } from '../../../numerics/grid.ts';
import { korenRise, LIMITER } from '../../../numerics/limiter.ts';
import { LIQUID_SHARE, liquidShare } from './laws.ts';
import type { Medium } from './medium.ts';
import { type Pull, pulledShare } from './motion.ts';
import type { Substance } from './substances.ts';

function meltPotential({ solidus, curve }: Substance, temperature: number): number {
  return (temperature - solidus) * (temperature < solidus && curve.freezingRange === 0 ? curve.solidConductivity : 1);
}

function meltedPart({ cells, thermal, substances }: Medium): Part<undefined> {
  return {
    ...joined([cells]),
    formulas: { ...thermal.formulas, curveSolidShare: substances.formula(({ curve }) => curve.solidConductivity) },
    wgsl: meltedWgsl,
    reference: () => undefined,
  };
}

/** Of a square on which a linear function has this mean, and rises by so much along its sides: where it is above 0. */
function shareAbove(mean: number, spans: readonly number[]): number {
  const [wide, narrow] = [Math.max(...spans), Math.min(...spans)];
  const depth = (wide + narrow) / 2 - Math.abs(mean);
  const less = depth > 0 ? (depth < narrow ? depth ** 2 / (2 * narrow) : depth - narrow / 2) / wide : 0;
  return mean >= 0 ? 1 - less : less;
}

export function frontKernel(medium: Medium): PartKernel<never> {
  const { grid } = medium.context;
  return {
    name: 'place the steady front',
    threads: grid.cells,
    fields: { observed: 'read', fraction: 'write' },
    parts: [meltedPart(medium)],
    wgsl: frontWgsl,
    reference(arrays, _, functions) {
      const { observed, fraction } = arrays;
      const { materialAt } = medium.cells.reference(arrays, functions);
      return (i, j) => {
        const k = grid.at(i, j);
        const [m, substance] = [materialAt(k), medium.substances.all[materialAt(k)]];
        const [{ curve }, own] = [substance, meltPotential(substance, observed[k])];
        if (!curve.melts || curve.freezingRange > 0) {
          fraction[k] = curve.melts ? curve.fractionAt(own) : medium.idleFraction(m);
          return;
        }
        const risesAlong = (di: number, dj: number): number[] => {
          const [low, high] = [-1, 1].map((sign) => {
            const [slot, near] = [
              grid.around(i + sign * di, j + sign * dj),
              grid.nearestCell(i + sign * di, j + sign * dj),
            ];
            const rise = (slot === near ? 0.5 : 1) * (meltPotential(substance, observed[slot]) - own);
            return materialAt(near) === m ? rise : undefined;
          });
          return [low ?? -(high ?? 0), high ?? -(low ?? 0)];
        };
        const alongY = risesAlong(0, 1);
        const shares = risesAlong(1, 0).flatMap((x) =>
          alongY.map((y) => shareAbove(own + (x + y) / 2, [x, y].map(Math.abs))),
        );
        fraction[k] = shares.reduce((a, b) => a + b) / 4;
      };
    },
  };
}

/** The limited value on a face, from the two cells before it and the one after it. */
function onFace([far, up, down]: readonly number[], inlet = false, outlet = false): number {
  const [half, rise] = [(down - up) / 2, korenRise(up - far, down - up)];
  return up + (inlet || (outlet && Math.abs(half) < Math.abs(rise)) ? half : rise);
}

export function steadyPullKernel(medium: Medium, { axis, velocity }: Pull): PartKernel<never> {
  const { grid } = medium.context;
  const [count, periodic, speed] = [grid.cells[axis], grid.periodic[axis], Math.abs(velocity) / grid.spacing(axis)];
  const turned = (index: number): number => (velocity > 0 ? index : count - 1 - index);
  return {
    name: 'pull the steady heat',
    threads: grid.cells,
    fields: { observed: 'read', rate: 'write', capacity: 'write' },
    formulas: { pulledShare: pulledShare(medium) },
    parts: [meltedPart(medium)],
    uses: [LIMITER, LIQUID_SHARE],
    wgsl: pullWgsl,
    constants: { PULL_ALONG_X: axis === 0, PULL_FORWARD: velocity > 0, PULL_RATE: speed },
    reference(arrays, _, functions) {
      const { materialAt, storageAt } = medium.cells.reference(arrays, functions);
      const temperatureOn = (line: number, index: number): number => {
        const place = periodic ? (index + 2 * count) % count : clamp(index, -1, count);
        const [own, inside] = [place, clamp(place, 0, count - 1)].map(
          (step) => arrays.observed[axis === 0 ? grid.at(turned(step), line) : grid.at(line, turned(step))],
        );
        return 2 * own - inside;
      };
      const riseAcross = (m: number, line: number, index: number): number => {
        const lines = grid.cells[1 - axis];
        const [low, high] = [-1, 1].map((step) => {
          const near = clamp(wrapped(line + step, lines, grid.periodic[1 - axis]), 0, lines - 1);
          const alike = materialAt(axis === 0 ? grid.at(0, near) : grid.at(near, 0)) === m;
          return meltPotential(medium.substances.all[m], temperatureOn(alike ? near : line, index));
        });
        return Math.abs(high - low) / 4;
      };
      const heatBefore = (m: number, line: number, index: number): [heat: number, slope: number] => {
        const substance = medium.substances.all[m];
        const { solidus, curve } = substance;
        const [inlet, outlet] = [!periodic && index === 0, !periodic && index === count];
        const near = [2, 1, 0].map((back) => temperatureOn(line, index - back));
        const [face, potentials] = [onFace(near, inlet, outlet), near.map((each) => meltPotential(substance, each))];
        const centre = inlet || outlet ? meltPotential(substance, face) : onFace(potentials);
        const reach = inlet ? 0 : Math.max(Math.abs(potentials[2] - potentials[1]) / 2, riseAcross(m, line, index - 1));
        const [low, high] = [centre - reach, centre + reach];
        const f = liquidShare(low, high, curve.freezingRange, curve.fractionAt(centre));
        const solid = functions.solidHeat(m, Math.min(face, solidus)) * curve.solidCapacity;
        const liquid = functions.liquidHeat(m, Math.max(face, solidus + curve.freezingRange));
        const melting = (curve.fractionAt(high) - curve.fractionAt(low)) / Math.max(2 * reach, 1e-30);
        const plain =
          face < solidus ? functions.solidCapacity(m, face) * curve.solidCapacity : functions.liquidCapacity(m, face);
        const steepness = near[1] < solidus && curve.freezingRange === 0 ? curve.solidConductivity : 1;
        const slope = Math.max(plain, 0) + curve.linear * melting * steepness;
        return [solid + liquid + f * (curve.linear + (f * curve.square) / 2), slope];
      };
      return (i, j) => {
        const k = grid.at(i, j);
        const [m, line, index] = [materialAt(k), axis === 0 ? j : i, turned(axis === 0 ? i : j)];
        const [pulled, leaving] = [functions.pulledShare(m) * storageAt(k), heatBefore(m, line, index + 1)];
        arrays.rate[k] = speed * pulled * (heatBefore(m, line, index)[0] - leaving[0]);
        arrays.capacity[k] = pulled * leaving[1];
      };
    },
  };
}
