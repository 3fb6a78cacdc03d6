/** What a press on the field does: move the view, heat, cool, plant a seed, or measure. */
import { clamp } from '../numerics/grid.ts';
import type { Pair } from '../scene/scene.ts';
import { takesBrush, takesSeeds } from '../simulation/alterable.ts';
import { type Framing, folded, toCells, toPage } from '../view/look.ts';
import type { Clock, Stroke } from './engine/engine.ts';
import type { Lab } from './lab.ts';
import type { RunRecord } from './run-record.ts';
import type { Stage } from './stage.ts';

export const TOOLS = ['move', 'heat', 'cool', 'seed', 'probe'] as const;
export type Tool = (typeof TOOLS)[number];

/** A press, in the stage's pixels. */
export interface Gesture {
  move(point: Pair): void;
  /** `cancelled` if a second finger made it a pinch. */
  end(cancelled: boolean): void;
}

const STRENGTH = 0.7;
/** In cells: a smaller brush could fall between cell centres, and a smaller seed has no shape. */
const LEAST_RADIUS = { brush: 1.5, seed: 3 };
const MOST_PIECES = 4;
/** Milliseconds between dabs of a brush that is held still. */
const REPEAT = 60;
/** In pixels. */
const DRAG_FROM = 6;
const MARKER = 12;

export function suits(tool: Tool, { scene }: RunRecord): boolean {
  if (tool === 'seed') return takesSeeds(scene);
  return tool === 'heat' || tool === 'cool' ? takesBrush(scene) : true;
}

export class Tools {
  constructor(
    private readonly lab: Lab,
    private readonly stage: Stage,
    private readonly onMeasure: () => void,
  ) {}

  /** In pixels. */
  get brushRadius(): number {
    const { clientWidth, clientHeight } = this.stage.element;
    return this.lab.brushSize * Math.min(clientWidth, clientHeight);
  }

  /** The place under a point, in shares of the domain. Undefined outside it. */
  placeAt(point: Pair): Pair | undefined {
    const { framing } = this.stage;
    if (!framing || !this.lab.run) return undefined;
    const [x, y] = [point[0] - framing.left, point[1] - framing.top];
    return x < 0 || y < 0 || x > framing.width || y > framing.height ? undefined : this.nearestPlace(point);
  }

  begin(tool: Tool, point: Pair): Gesture | undefined {
    if (tool === 'move') return this.pan(point);
    if (!this.placeAt(point)) return undefined;
    if (tool === 'probe') return this.measure(point);
    return tool === 'seed' ? this.seed(point) : this.paint(point, tool === 'heat');
  }

  private get framing(): Framing {
    return this.stage.framing as Framing;
  }

  private get cells(): Pair {
    return (this.lab.run as RunRecord).scene.domain.cells;
  }

  private cellsAt([x, y]: Pair): Pair {
    const { left, top, width, height } = this.framing;
    return folded(toCells(this.framing, [clamp(x, left, left + width), clamp(y, top, top + height)]), this.cells);
  }

  private nearestPlace(point: Pair): Pair {
    const [i, j] = this.cellsAt(point);
    return [i / this.cells[0], j / this.cells[1]];
  }

  /** A circle on the page, in cells. It spans a strip. */
  private radii(pixels: number, least: number): Pair {
    const [[i0, j0], [i1, j1]] = [0, pixels].map((at) => toCells(this.framing, [at, at]));
    const [x, y] = [i1 - i0, j0 - j1].map((radius, axis) => (this.cells[axis] === 1 ? 1e4 : Math.max(radius, least)));
    return [x, y];
  }

  private pan(start: Pair): Gesture {
    let last = start;
    return {
      move: (point) => {
        this.stage.camera.pan([point[0] - last[0], point[1] - last[1]]);
        last = point;
        this.lab.redraw();
      },
      end: () => {},
    };
  }

  /** Points gather while the engine is busy, and go as one request. */
  private paint(start: Pair, heats: boolean): Gesture {
    let path = [this.cellsAt(start)];
    let held = true;
    const strokes = (): Stroke[] => {
      const pieces = clamp(path.length - 1, 1, MOST_PIECES);
      const pointAt = (n: number): Pair => path[Math.round((n * (path.length - 1)) / pieces)];
      const shared = { radius: this.radii(this.brushRadius, LEAST_RADIUS.brush), strength: STRENGTH, heats };
      const all = Array.from({ length: pieces }, (_, n) => ({ from: pointAt(n), to: pointAt(n + 1), ...shared }));
      path = path.slice(-1);
      return all;
    };
    let abandoned = false;
    const keepPainting = async (): Promise<void> => {
      for (let first = true; held || first || path.length > 1; first = false) {
        // The first wait lets a second finger arrive before anything is painted.
        await new Promise((resolve) => setTimeout(resolve, REPEAT));
        if (abandoned || this.lab.run?.failed) return;
        await this.lab.alter(() => this.lab.engine.paint(strokes()));
      }
    };
    void keepPainting();
    return {
      move: (point) => void path.push(this.cellsAt(point)),
      end: (cancelled) => {
        [held, abandoned] = [false, cancelled];
      },
    };
  }

  private seed(start: Pair): Gesture {
    const plant = (): Promise<Clock> => {
      const radius = this.radii(this.brushRadius / 2, LEAST_RADIUS.seed);
      return this.lab.engine.plant({ at: this.cellsAt(start), radius, angle: 2 * Math.PI * Math.random() });
    };
    return { move: () => {}, end: (cancelled) => void (cancelled || this.lab.alter(plant)) };
  }

  /** A click places a probe, or takes one away. A drag draws the line of the profile. */
  private measure(start: Pair): Gesture {
    const { probes } = this.lab;
    const from = this.nearestPlace(start);
    let dragged = false;
    return {
      move: (point) => {
        dragged ||= Math.hypot(point[0] - start[0], point[1] - start[1]) > DRAG_FROM;
        if (!dragged) return;
        probes.line = [from, this.nearestPlace(point)];
        this.lab.redraw();
      },
      end: (cancelled) => {
        if (cancelled) return;
        const hit = probes.points.findIndex(([x, y]) => {
          const [pageX, pageY] = toPage(this.framing, [x * this.cells[0], y * this.cells[1]]);
          return Math.hypot(pageX - start[0], pageY - start[1]) < MARKER;
        });
        if (!dragged && hit >= 0) probes.remove(hit);
        else if (!dragged) probes.add(from);
        this.lab.redraw();
        this.onMeasure();
      },
    };
  }
}
