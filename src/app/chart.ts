/** A line plot that fills its figure, with a scene's expected values drawn over it. */
import './language.ts';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Reference } from '../formats/report/report.ts';
import { formatNumber } from '../formats/text.ts';
import type { Row } from '../simulation/measures/measures.ts';
import { FONT } from '../view/overlay.ts';
import { make, write } from './dom.ts';
import { theme } from './theme.ts';

const HEIGHT = 160;
/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const LINE_COLOURS = ['#e69f00', '#56b4e9', '#009e73', '#cc79a7', '#d55e00', '#0072b2'];

export function columnsOf(rows: readonly Row[], measure: string): number[][] {
  return [rows.map(({ time }) => time), rows.map(({ measures }) => measures[measure])];
}

export class Chart {
  readonly element: HTMLElement;
  private readonly caption = make('span');
  private readonly reading = make('b');
  private readonly plot: uPlot;
  private readonly observer: ResizeObserver;
  private references: readonly Reference[] = [];
  private latest = '';

  constructor(xLabel: string, lines = 1) {
    this.element = make('figure', { className: 'chart' }, make('figcaption', {}, this.caption, this.reading));
    const axis: uPlot.Axis = {
      stroke: () => theme.colour('quiet'),
      font: `11px ${FONT}`,
      grid: { stroke: () => theme.colour('rule'), width: 1 },
      ticks: { show: false },
      values: (_, ticks) => ticks.map((tick) => formatNumber(tick, 7)),
    };
    const series = LINE_COLOURS.slice(0, lines).map((stroke) => ({
      stroke,
      width: 1.75,
      spanGaps: true,
      points: { show: false },
    }));
    const options: uPlot.Options = {
      width: 300,
      height: HEIGHT,
      padding: [8, 14, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false } },
      scales: {
        x: {
          time: false,
          range: (_, low, high) =>
            this.span(
              low,
              high,
              this.references.map(({ time }) => time),
              0.02,
            ),
        },
        y: {
          range: (_, low, high) =>
            this.span(
              low,
              high,
              this.references.flatMap((r) => [r.value, r.low, r.high]),
              0.08,
            ),
        },
      },
      axes: [
        { ...axis, size: 22, space: 60, label: xLabel, labelSize: 16, labelFont: axis.font },
        { ...axis, size: 58 },
      ],
      series: [{}, ...series],
      hooks: { draw: [(plot) => this.drawReferences(plot)], setCursor: [(plot) => this.showCursor(plot)] },
    };
    this.plot = new uPlot(options, [[], ...series.map(() => [])], this.element);
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width > 0) this.plot.setSize({ width: Math.floor(contentRect.width), height: HEIGHT });
    });
    this.observer.observe(this.element);
  }

  /** The first column is x. Values that are not finite are left out. */
  show(caption: string, latest: string, columns: readonly number[][], references: readonly Reference[] = []): void {
    [this.references, this.latest] = [references, latest];
    write(this.caption, caption);
    const [xs, ...ys] = columns;
    this.plot.setData([xs, ...ys.map((values) => values.map((value) => (Number.isFinite(value) ? value : null)))]);
    this.showCursor(this.plot);
  }

  dispose(): void {
    this.observer.disconnect();
    this.plot.destroy();
    this.element.remove();
  }

  private span(
    low: number | null,
    high: number | null,
    others: (number | undefined)[],
    margin: number,
  ): [number, number] {
    const values = [low, high, ...others].filter((value): value is number => Number.isFinite(value));
    if (values.length === 0) return [0, 1];
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const room = Math.max(margin * (most - least), 1e-6 * Math.abs(most)) || 1;
    return [least - room, most + room];
  }

  private showCursor({ cursor: { idx }, data: [xs, ...ys] }: uPlot): void {
    if (typeof idx !== 'number' || idx >= xs.length) write(this.reading, this.latest);
    else {
      const values = ys.map((column) => formatNumber(column[idx] ?? Number.NaN, 5));
      write(this.reading, `${values.join(', ')} at ${formatNumber(xs[idx], 4)}`);
    }
  }

  /** A ring at the value, and a cap at each end of what passes. A lone bound has a tail on the side that passes. */
  private drawReferences(plot: uPlot): void {
    const { ctx } = plot;
    const size = 4 * devicePixelRatio;
    ctx.save();
    [ctx.strokeStyle, ctx.lineWidth] = [theme.colour('ink'), 1.25 * devicePixelRatio];
    for (const { time, value, low, high } of this.references) {
      const x = plot.valToPos(time, 'x', true);
      const [y, bottom, top] = [value, low, high].map((at) => (at === undefined ? at : plot.valToPos(at, 'y', true)));
      ctx.beginPath();
      if (y !== undefined) ctx.arc(x, y, 0.8 * size, 0, 2 * Math.PI);
      for (const [cap, other, way] of [[bottom, top, -1] as const, [top, bottom, 1] as const]) {
        if (cap === undefined) continue;
        ctx.moveTo(x - size, cap);
        ctx.lineTo(x + size, cap);
        ctx.moveTo(x, cap);
        ctx.lineTo(x, other ?? cap + 3 * way * size);
      }
      ctx.stroke();
    }
    ctx.restore();
  }
}
