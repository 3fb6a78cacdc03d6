/** When a grid is too large for an adapter, the largest one of its shape that is not. */
import { type Backend, TooLargeError } from '../compute/backend.ts';
import { dryBackend } from '../compute/dry.ts';
import { Grid } from '../numerics/grid.ts';
import type { Pair, Scene } from '../scene/scene.ts';

/** A grid of this many cells is quick to set up, and its fields have nearly the proportions of a larger one's. */
const TRIAL_CELLS = 2 ** 16;
/** Of a grid whose fields all found room, when something else did not. */
const HEADROOM = 0.8;

type SetUp = (scene: Scene, backend: Backend) => unknown;

function scaled(scene: Scene, factor: number): Scene {
  const [nx, ny] = scene.domain.cells.map((count) => Math.max(Math.floor(count * factor), Math.min(count, 3)));
  return { ...scene, domain: { ...scene.domain, cells: [nx, ny] as Pair } };
}

const lengthOf = ({ domain }: Scene): number => new Grid(domain).length;

/** Of the longest field and of all the fields, over the length of the grid. */
function sharesOf(scene: Scene, setUp: SetUp): Record<'longest' | 'all', number> {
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
  return { longest: longest / lengthOf(trial), all: backend.counters.bytes / 4 / lengthOf(trial) };
}

/** An array of the host that could not be made is a shortage of memory too. `granted` is the values held by then. */
export function asShortage(error: unknown, granted: number): unknown {
  const isShortage = error instanceof RangeError && /allocation failed|out of memory/i.test(error.message);
  return isShortage ? new TooLargeError('The host has run out of memory.', { granted }) : error;
}

/** Other errors pass through. */
export function withLargestGrid<E>(error: E, scene: Scene, setUp: SetUp): E | TooLargeError {
  if (!(error instanceof TooLargeError && error.limit)) return error;
  const [limit, { longest, all }] = [error.limit, sharesOf(scene, setUp)];
  // Memory that was granted once can be had again, but reading results takes room too.
  const mostLength =
    'granted' in limit
      ? Math.min(limit.granted / (all + longest), HEADROOM * lengthOf(scene))
      : limit.allowed / Math.max(longest, limit.needed / lengthOf(scene));
  let [fits, fails] = [0, 1];
  for (let halving = 0; halving < 40; halving++) {
    const factor = (fits + fails) / 2;
    if (lengthOf(scaled(scene, factor)) <= mostLength) fits = factor;
    else fails = factor;
  }
  const [asked, largest] = [scene, scaled(scene, fits)].map(({ domain }) => domain.cells.join(' x '));
  const answer =
    fits === 0
      ? 'Not one field found room: use far fewer cells, or close other programs.'
      : `The largest grid that fits is ${'granted' in limit ? 'about ' : ''}${largest}.`;
  return new TooLargeError(`${asked} cells are too many. ${error.message} ${answer}`);
}
