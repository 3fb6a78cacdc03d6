/** When a grid is too large for an adapter, the largest one of its shape that is not. */
import { type Backend, TooLargeError } from '../compute/backend.ts';
import { dryBackend } from '../compute/dry.ts';
import { Grid } from '../numerics/grid.ts';
import type { Pair, Scene } from '../scene/scene.ts';

/** A grid of this many cells is quick to set up, and its fields have nearly the proportions of a larger one's. */
const TRIAL_CELLS = 2 ** 16;

type SetUp = (scene: Scene, backend: Backend) => unknown;

function scaled(scene: Scene, factor: number): Scene {
  const [nx, ny] = scene.domain.cells.map((count) => Math.max(Math.floor(count * factor), Math.min(count, 3)));
  return { ...scene, domain: { ...scene.domain, cells: [nx, ny] as Pair } };
}

const lengthOf = ({ domain }: Scene): number => new Grid(domain).length;

/** The longest field over the length of the grid. */
function longestShare(scene: Scene, setUp: SetUp): number {
  const [nx, ny] = scene.domain.cells;
  const trial = scaled(scene, Math.min(Math.sqrt(TRIAL_CELLS / (nx * ny)), 1));
  const backend = dryBackend();
  let longest = 0;
  const field: Backend['field'] = (label, length) => {
    longest = Math.max(longest, length);
    return backend.field(label, length);
  };
  try {
    setUp(trial, { ...backend, field });
  } catch {
    // A scene may refuse so coarse a grid. What it had asked for by then still counts.
  }
  return longest / lengthOf(trial);
}

export function withLargestGrid(error: TooLargeError, scene: Scene, setUp: SetUp): TooLargeError {
  if (!error.field) return error;
  const { needed, allowed } = error.field;
  const share = Math.max(longestShare(scene, setUp), needed / lengthOf(scene));
  let [fits, fails] = [0, 1];
  for (let halving = 0; halving < 40; halving++) {
    const factor = (fits + fails) / 2;
    if (share * lengthOf(scaled(scene, factor)) <= allowed) fits = factor;
    else fails = factor;
  }
  const [asked, largest] = [scene, scaled(scene, fits)].map(({ domain }) => domain.cells.join(' x '));
  return new TooLargeError(`${asked} cells are too many. ${error.message} The largest grid that fits is ${largest}.`);
}
