/** What the page knows of the run in the engine. */
import { formatProblem } from '../scene/problems.ts';
import type { Pair, Scene } from '../scene/scene.ts';
import type { Row } from '../simulation/measures/measures.ts';
import type { Scales } from '../view/layers.ts';
import type { Curves } from '../view/rings.ts';
import { Units } from '../view/units.ts';
import type { Clock, Opened, Readings, Source } from './engine/engine.ts';

/** A history longer than this loses every other entry. */
const LONGEST_HISTORY = 4000;

export type Alteration = 'painted' | 'changed under way';

export function appendThinned<T>(history: T[], entry: T): void {
  if (history.push(entry) <= LONGEST_HISTORY) return;
  history.splice(0, history.length, ...history.filter((_, n) => n % 2 === 0));
}

export class RunRecord {
  readonly units: Units;
  readonly quantities: readonly string[];
  /** The rows of series.csv. */
  readonly series: Row[];
  /** Measures between the rows, taken while they are being watched. */
  readonly glimpses: Row[];
  readonly rings: Curves[];
  /** What sets this run apart from the one that its text gives. */
  readonly alterations: Set<Alteration>;
  readonly warnings: string[];
  clock: Clock;
  nextRing = 0;
  readings?: Readings;
  scales?: Scales;
  /** Cell updates a second of wall time. */
  rate?: number;
  failed = false;

  /** `earlier` is the run that goes on in this one. */
  constructor(
    readonly source: Source,
    readonly scene: Scene,
    opened: Opened,
    earlier?: RunRecord,
  ) {
    this.units = new Units(scene);
    this.quantities = opened.quantities;
    this.series = earlier?.series ?? [];
    this.glimpses = earlier?.glimpses ?? [];
    this.rings = earlier?.rings ?? [];
    this.nextRing = earlier?.nextRing ?? 0;
    this.alterations = new Set(opened.altered ? [...(earlier?.alterations ?? []), 'changed under way'] : []);
    this.warnings = scene.warnings.map(formatProblem);
    this.clock = opened.clock;
    this.take(opened.clock);
  }

  /** The base of the names of exported files. */
  get name(): string {
    return this.source.file.replace(/^.*[\\/]|\.[^.]*$/g, '').replace(/[^\p{L}\p{N}._-]+/gu, '-') || 'scene';
  }

  take(clock: Clock): void {
    this.clock = clock;
    for (const row of clock.rows) this.series.push(row);
    this.warnings.push(...clock.warnings);
  }

  /** Of a point given in cells. */
  metresAt(point: Pair): Pair {
    const { origin, size, cells } = this.scene.domain;
    const [x, y] = point.map((at, axis) => origin[axis] + (size[axis] * (at + this.clock.shift[axis])) / cells[axis]);
    return [x, y];
  }
}
