/** A measure over time as SVG, with the expected values and their tolerances over it. */
import type { Range } from '../appearance.ts';
import { formatNumber } from '../text.ts';
import { ticksIn } from '../ticks.ts';
import type { Plot } from './report.ts';

const [WIDTH, HEIGHT] = [360, 190];
const FRAME = { left: 68, right: WIDTH - 14, top: 8, bottom: HEIGHT - 34 };
/** Longer series are thinned. */
const MOST_POINTS = 2000;

function padded(values: readonly (number | undefined)[], share: number): Range {
  const finite = values.filter((value): value is number => Number.isFinite(value));
  if (finite.length === 0) return [0, 1];
  const [low, high] = [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
  const margin = share * (high - low || Math.abs(high) || 1);
  return [low - margin, high + margin];
}

function scale([low, high]: Range, from: number, to: number): (value: number) => string {
  return (value) => (from + ((value - low) / (high - low)) * (to - from)).toFixed(1);
}

export function encodePlot({ columns: [times, values], references }: Plot): string {
  const { left, right, top, bottom } = FRAME;
  const timeRange = padded([...times, ...references.map(({ time }) => time)], 0.03);
  const valueRange = padded([...values, ...references.flatMap(({ value, low, high }) => [value, low, high])], 0.08);
  const [x, y] = [scale(timeRange, left, right), scale(valueRange, bottom, top)];
  const stride = Math.ceil(times.length / MOST_POINTS);
  const points = times.flatMap((time, row) => {
    const kept = row % stride === 0 || row === times.length - 1;
    return kept && Number.isFinite(values[row]) ? [`${x(time)},${y(values[row])}`] : [];
  });
  const marks = references.flatMap(({ time, value, low, high }) => [
    ...[low, high].flatMap((end) =>
      end === undefined ? [] : `<path class="expected" d="M${x(time)},${y(end)}m-5,0h10"/>`,
    ),
    low === undefined || high === undefined ? '' : `<path class="expected" d="M${x(time)},${y(low)}V${y(high)}"/>`,
    value === undefined ? '' : `<circle class="expected" cx="${x(time)}" cy="${y(value)}" r="3.5"/>`,
  ]);
  return [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img">`,
    ...ticksIn(timeRange, 4).map(
      (tick) =>
        `<path class="rule" d="M${x(tick)},${top}V${bottom}"/>` +
        `<text x="${x(tick)}" y="${bottom + 14}" text-anchor="middle">${formatNumber(tick)}</text>`,
    ),
    ...ticksIn(valueRange, 4).map(
      (tick) =>
        `<path class="rule" d="M${left},${y(tick)}H${right}"/>` +
        `<text x="${left - 5}" y="${y(tick)}" dy="4" text-anchor="end">${formatNumber(tick, 7)}</text>`,
    ),
    `<text x="${(left + right) / 2}" y="${HEIGHT - 4}" text-anchor="middle">t (s)</text>`,
    // The last point is doubled, so that one alone still shows.
    `<polyline class="found" points="${[...points, ...points.slice(-1)].join(' ')}"/>`,
    ...marks,
    '</svg>',
  ].join('');
}
