/**
 * Makes a level set a distance again. Each cell starts from its nearest crossing and goes by Newton's method to the
 * nearest point of the zero set of the bicubic through the cells. If that strays, as in a corner, the crossing serves.
 *
 * No cell changes sign, and a cell beside the front ignores as much of its change as the bicubic's own error could
 * explain. So a distance is a fixed point, and the front stays put however often this runs.
 */
import projectWgsl from '../../../shaders/numerics/level-set/project.wgsl?raw';
import surveyWgsl from '../../../shaders/numerics/level-set/survey.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import type { TileList } from '../../compute/tiles.ts';
import { type Axis, clamp } from '../grid.ts';
import { crossingAt, crossingsShader } from './crossings.ts';
import { headingOf, headingShader } from './heading.ts';
import { FLAT, folded, LEAST_ARM, type LevelSampler, norm } from './sampling.ts';

const MOST_ITERATIONS = 8;
/** Newton steps, in cells. The distance is off by their square. */
const SETTLED = 1e-3;
const NEARLY_SETTLED = 0.05;
/** A crossing must be nearer by this, squared, to displace another, so that round-off does not choose. */
const TIE = 1e-4;
const ROUND_OFF = 2e-6;
/** The fourth difference across a ridge of a distance. */
const MOST_ROUGHNESS = 4;
/** Keeps a solid cell off 0, which is liquid. */
const NEAREST = 1e-12;

/** A cubic is off by at most 3/128 of the fourth difference, which varies from cell to cell. */
export const DOUBT = 0.04;

export type SurveyFields = 'tiles' | 'phi' | 'crossings' | 'marks';
export type ProjectFields = 'tiles' | 'phi' | 'crossings' | 'next' | 'heading' | 'labels';

const marginOf = (sampler: LevelSampler): number => Math.ceil(sampler.reach) + 1;

/** Finds the crossings, and marks the tiles within reach of them and those that still hold distances. */
export function surveyKernel(
  sampler: LevelSampler,
  band: TileList,
  layout: 'band' | 'tile',
): KernelDefinition<SurveyFields> {
  const { grid, reach } = sampler;
  const margin = marginOf(sampler);
  const placed = (index: number, axis: Axis): number =>
    grid.periodic[axis] ? folded(index, grid.cells[axis], true) : clamp(index, 0, grid.cells[axis] - 1);
  return {
    name: layout === 'band' ? 'survey the band' : 'survey the grid',
    threads: grid.cells,
    layout,
    fields: { tiles: 'read', phi: 'read', crossings: 'write', marks: 'write' },
    uses: [sampler.shader, band.shader],
    wgsl: surveyWgsl,
    integers: { MARGIN: margin },
    reference:
      ({ phi, crossings, marks }) =>
      (i, j) => {
        const k = grid.at(i, j);
        crossings[2 * k] = sampler.crossingOf(phi, i, j, 1, 0);
        crossings[2 * k + 1] = sampler.crossingOf(phi, i, j, 0, 1);
        if (Math.abs(phi[k]) !== reach) marks[band.tileOf(i, j)] = 1;
        if (crossings[2 * k] + crossings[2 * k + 1] === 0) return;
        for (let y = j - margin; y <= j + margin; y++) {
          for (let x = i - margin; x <= i + margin; x++) marks[band.tileOf(placed(x, 0), placed(y, 1))] = 1;
        }
      },
  };
}

/** (x, y) is from the cell that asked; (i, j) and `axis` name the edge. */
interface Nearest {
  readonly x: number;
  readonly y: number;
  readonly i: number;
  readonly j: number;
  readonly axis: number;
}

function nearestCrossing(sampler: LevelSampler, crossings: Float64Array, i: number, j: number): Nearest {
  const { grid, reach } = sampler;
  const margin = marginOf(sampler);
  let nearest = { x: 2 * reach, y: 2 * reach, i, j, axis: 0 };
  for (let row = j - margin; row < j + margin; row++) {
    if (!grid.periodic[1] && (row < 0 || row >= grid.ny)) continue;
    for (let column = i - margin; column < i + margin; column++) {
      if (!grid.periodic[0] && (column < 0 || column >= grid.nx)) continue;
      for (let axis = 0; axis < 2; axis++) {
        const fraction = crossings[2 * sampler.imaged(column, row) + axis];
        if (fraction <= 0) continue;
        const [x, y] = [column - i + fraction * (1 - axis), row - j + fraction * axis];
        if (x * x + y * y < nearest.x ** 2 + nearest.y ** 2 - TIE) nearest = { x, y, i: column, j: row, axis };
      }
    }
  }
  return nearest;
}

/** The signed distance and the normal. */
function projected(sampler: LevelSampler, phi: Float64Array, i: number, j: number, start: Nearest): number[] {
  const side = phi[sampler.grid.at(i, j)] < 0 ? -1 : 1;
  const rough = norm(start.x, start.y);
  let { x, y } = start;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { value, gradient, curvature } = sampler.patchAt(phi, i, j, x, y);
    const size = Math.max(norm(...gradient), FLAT);
    const [nx, ny, gap] = [gradient[0] / size, gradient[1] / size, value / size];
    const distance = gap - x * nx - y * ny;
    const aside = (x * ny - y * nx) / Math.max(1 + distance * curvature, 0.3);
    if (Math.max(Math.abs(gap), Math.abs(aside)) < (iteration === MOST_ITERATIONS - 1 ? NEARLY_SETTLED : SETTLED)) {
      if (side * distance > -LEAST_ARM && Math.abs(distance) < rough + NEARLY_SETTLED) return [distance, nx, ny];
      break;
    }
    const [alongX, alongY] = [-aside * ny - gap * nx, aside * nx - gap * ny];
    const share = Math.min(1, 0.5 / norm(alongX, alongY));
    x += share * alongX;
    y += share * alongY;
  }
  return [side * rough, (-side * start.x) / rough, (-side * start.y) / rough];
}

/** Writes the distance to `next`, and the normal to `heading`. A liquid cell takes the label of the nearest solid. */
export function projectKernel(sampler: LevelSampler, labelled: boolean): KernelDefinition<ProjectFields, 'doubt'> {
  const { grid, reach } = sampler;
  return {
    name: 'project onto the front',
    threads: grid.cells,
    layout: 'band',
    fields: { tiles: 'read', phi: 'read', crossings: 'read', next: 'write', heading: 'write', labels: 'write' },
    parameters: ['doubt'],
    uses: [crossingsShader(sampler), headingShader],
    wgsl: projectWgsl,
    integers: { MARGIN: marginOf(sampler), MOST_ITERATIONS },
    constants: { SETTLED, NEARLY_SETTLED, TIE, ROUND_OFF, MOST_ROUGHNESS, NEAREST, LABELLED: labelled },
    reference:
      ({ phi, crossings, next, heading, labels }, params) =>
      (i, j) => {
        const k = grid.at(i, j);
        const side = phi[k] < 0 ? -1 : 1;
        const nearest = nearestCrossing(sampler, crossings, i, j);
        next[k] = side * reach;
        if (norm(nearest.x, nearest.y) > reach + 0.5) return;
        const [distance, nx, ny] = projected(sampler, phi, i, j, nearest);
        let [arms, roughness] = [0, 0];
        for (const axis of [0, 1] as const) {
          const along = (n: number): number => sampler.levelAt(phi, i + n * (1 - axis), j + n * axis);
          arms += crossings[2 * k + axis] + crossingAt(sampler, crossings, i - 1 + axis, j - axis, axis).fraction;
          roughness += Math.abs(along(2) + along(-2) - 4 * (along(1) + along(-1)) + 6 * phi[k]);
        }
        const doubt = arms > 0 ? ROUND_OFF + params.doubt * Math.min(roughness, MOST_ROUGHNESS) : 0;
        next[k] = side * clamp(side * (distance + clamp(phi[k] - distance, -doubt, doubt)), NEAREST, reach);
        heading[k] = headingOf(nx, ny);
        if (!labelled || side < 0) return;
        const first = sampler.imaged(nearest.i, nearest.j);
        const second = sampler.imaged(nearest.i + 1 - nearest.axis, nearest.j + nearest.axis);
        labels[k] = labels[phi[first] < 0 ? first : second];
      },
  };
}

export function adoptKernel({ grid }: LevelSampler): KernelDefinition<'tiles' | 'next' | 'phi'> {
  return {
    name: 'adopt the distances',
    threads: grid.cells,
    layout: 'band',
    fields: { tiles: 'read', next: 'read', phi: 'write' },
    uses: [grid.shader],
    wgsl: 'fn run(i: i32, j: i32) { phi[at(i, j)] = next[at(i, j)]; }',
    reference:
      ({ next, phi }) =>
      (i, j) => {
        phi[grid.at(i, j)] = next[grid.at(i, j)];
      },
  };
}
