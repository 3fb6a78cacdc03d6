/**
 * One stage of diffusion in the cells near the front, which stands still meanwhile. Each phase has a value at the centre,
 * even if that lies in the other, and is a finite volume whose faces are open by their apertures:
 *
 *     capacity du/dt = fluxes through the faces + area (what the front gives the phase) + repayment of the debt.
 *
 * The capacity is the phase's share, padded until no sliver decays faster than the bulk; the padding's take is booked as
 * debt. The probes lean on the slopes of the start of the step, which keeps every rate of decay real. The front also
 * feels `stiffness` times the way that it would go beyond last step's pace, so that capillarity sets no limit on the step.
 * A frozen temperature is taken where the front will be at the end of the step. A slanted front follows only cos^2 of
 * an isotherm's travel along its normal, so it feels only that share of the change in time; else a cell's flanks are cold.
 */
import stageWgsl from '../../../shaders/physics/solute-front/stage.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { DIRECTIONS } from '../../numerics/directions.ts';
import { directionOf } from '../../numerics/level-set/heading.ts';
import { call, constant, substitute, variable } from '../../scene/expression/tree.ts';
import type { Pair } from '../../scene/scene.ts';
import { ditherShader } from '../stefan/phases.ts';
import { balanceShader, exchangeOf, speedOf } from './balance.ts';
import { depthOf, type Layout, NEAR, PROBE } from './layout.ts';
import type { System } from './system.ts';

export type StageFields = 'tiles' | 'heading' | 'cuts' | 'values' | 'next' | 'changes' | 'books' | 'supply';
export type StageParameters = 'carry' | 'gain' | 'weight' | 'dt' | 'longestMove' | 'dither' | 'shiftX' | 'shiftY';

/** V h / D of the fastest species. Where no speed balances, as far below the solidus, the front goes at this one. */
const MOST_PECLET = 16;
const LEAST_CAPACITY = 1e-6;
const LEAST_RISE = 1e-15;

export function stageKernel(
  layout: Layout,
  { equilibrium, frozen = constant(0), timeUnit }: System,
  supplied: boolean,
): KernelDefinition<StageFields, StageParameters, 'frozenTemperature' | 'earlierTemperature'> {
  const { grid, sampler, species, cut, book, rates, fastest } = layout;
  const [read, write] = ['read', 'write'] as const;
  const earlier = new Map([['t', call('-', variable('t'), call('*', timeUnit, variable('ago')))]]);
  return {
    name: 'diffuse near the front',
    threads: grid.cells,
    layout: 'band',
    sparse: true,
    fields: {
      tiles: read,
      heading: read,
      cuts: write,
      values: read,
      next: write,
      changes: write,
      books: write,
      supply: read,
    },
    parameters: ['carry', 'gain', 'weight', 'dt', 'longestMove', 'dither', 'shiftX', 'shiftY'],
    formulas: {
      frozenTemperature: grid.formula(frozen),
      earlierTemperature: grid.formula(substitute(frozen, earlier), ['ago']),
    },
    uses: [balanceShader(layout, equilibrium), ditherShader],
    wgsl: stageWgsl,
    constants: { SUPPLIED: supplied, RATES: rates, FASTEST: fastest, MOST_PECLET, LEAST_CAPACITY, LEAST_RISE },
    reference(
      { heading, cuts, values, next, changes, books, supply },
      params,
      { frozenTemperature, earlierTemperature },
    ) {
      const { carry, gain, weight, dt, longestMove, shiftX, shiftY } = params;

      /** What drives the front apart from the species, and how that falls with its speed. */
      function lawAt(i: number, j: number, n: Pair, stretch: number): Pair {
        const k = grid.at(i, j);
        const [level, lastSpeed] = [cuts[cut.level + k], cuts[cut.speed + k]];
        const [x, y] = [i + shiftX + 0.5 - level * n[0], j + shiftY + 0.5 - level * n[1]];
        const riseAlong = (di: number, dj: number): number =>
          frozenTemperature(x + di / 2, y + dj / 2) - frozenTemperature(x - di / 2, y - dj / 2);
        const [ahead, aside] = [riseAlong(n[0], n[1]), riseAlong(-n[1], n[0])];
        const slant = aside / Math.max(Math.hypot(ahead, aside), LEAST_RISE);
        const given = frozenTemperature(x, y) - slant ** 2 * (frozenTemperature(x, y) - earlierTemperature(x, y, dt));
        const warming = dt * stretch * ahead;
        const stiffness = dt * cuts[cut.stiffness + k];
        return [
          (stiffness - Math.min(warming, 0)) * lastSpeed - cuts[cut.undercooling + k] - given,
          stiffness + Math.max(warming, 0) + cuts[cut.kinetics + k],
        ];
      }

      function openness(k: number, face: number, phase: number): number {
        return Math.abs(phase - cuts[cut.apertures + face * grid.length + k]);
      }

      const areaOf = (i: number, face: number): number =>
        face < 2 ? grid.radius(i + face) / (grid.radius(i + 0.5) * grid.dx) : 1 / grid.dy;

      function inflowOf(i: number, j: number, n: number, phase: number): number {
        const [k, start, diffusivity] = [grid.at(i, j), layout.valuesOf(n, phase), species[n].diffusivity[phase]];
        let inflow = 0;
        for (let face = 0; face < 4 && diffusivity > 0; face++) {
          const beyond = values[start + layout.across(i, j, face)];
          const flux = layout.isBeyondWall(i + DIRECTIONS[face][0], j + DIRECTIONS[face][1])
            ? beyond
            : (diffusivity * (beyond - values[start + k])) / (face < 2 ? grid.dx : grid.dy);
          inflow += openness(k, face, phase) * areaOf(i, face) * flux;
        }
        return inflow;
      }

      function capacityOf(i: number, k: number, phase: number, depth: number): number {
        const area = cuts[cut.area + k];
        let links = area / depth;
        for (let face = 0; face < 4; face++) {
          links +=
            2 * openness(k, face, phase) * areaOf(i, face) * (face < 2 ? grid.dx * rates[0] : grid.dy * rates[1]);
        }
        return Math.max(Math.abs(phase - cuts[cut.share + k]), links / fastest, area * depth, LEAST_CAPACITY);
      }

      return (i, j) => {
        const k = grid.at(i, j);
        const [level, area, share] = [cuts[cut.level + k], cuts[cut.area + k], cuts[cut.share + k]];
        if (Math.abs(level) >= NEAR) return;
        const normal = directionOf(heading[k]);
        const stretch = sampler.stretchOf(...normal);
        const depth = PROBE / stretch;
        const probeOf = (n: number, phase: number): number =>
          values[layout.valuesOf(n, phase) + k] +
          books[layout.booksOf(n) + book.slopes + phase * grid.length + k] *
            (depth - depthOf(level / stretch, cuts[cut.curvature + k], phase));
        const probes = species.map((_, n): Pair => [probeOf(n, 0), probeOf(n, 1)]);
        const [drive, drag] = lawAt(i, j, normal, stretch);
        const most = Math.min(longestMove / (dt * stretch), MOST_PECLET * stretch);
        const speed = area > 0 ? speedOf(species, equilibrium, { probes, depth, drive, drag, most }) : 0;
        const capacities = [capacityOf(i, k, 0, depth), capacityOf(i, k, 1, depth)];
        cuts[cut.travel + k] += weight * speed;

        species.forEach((each, n) => {
          const own = layout.booksOf(n) + k;
          const [u, w] = [values[layout.valuesOf(n, 0) + k], values[layout.valuesOf(n, 1) + k]];
          const { rise, conductances } = exchangeOf(each, probes[n], depth, speed);
          const contact = probes[n][0] + rise;
          const laid = each.partition * contact;
          const response = stretch * (each.diffusivity[0] * stretch + Math.abs(cuts[cut.speed + k]));
          const repaid = (books[own + book.owed] * response) / (2 * dt * response + 0.5);
          const gifts = [
            area * (conductances[0] * rise - speed * (probes[n][0] - u)) + repaid,
            area * (conductances[1] * (laid - probes[n][1]) + speed * (laid - w)),
          ];
          const source = supplied ? supply[n * grid.length + k] : 0;
          books[own + book.contact] = contact;
          books[own + book.debt] += weight * source;
          for (const phase of [0, 1]) {
            const [slot, part, inflow] = [
              layout.valuesOf(n, phase) + k,
              Math.abs(phase - share),
              inflowOf(i, j, n, phase),
            ];
            const rate = inflow + gifts[phase] + (each.diffusivity[phase] > 0 ? part * source : 0);
            changes[slot] = carry * changes[slot] + (gain * rate) / capacities[phase];
            next[slot] = values[slot] + changes[slot];
            books[own + book.debt] += weight * inflow - part * changes[slot];
          }
        });
      };
    },
  };
}
