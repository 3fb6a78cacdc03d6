import { z } from 'zod';
import { type EntryOf, formatNumber } from '../entry.ts';
import type { Scene, TimeSettings } from '../scene.ts';
import { flag, numeric } from '../setting.ts';

const DEFAULT_STEADY = 1e-5;
const MAX_ROWS = 1e6;

export const timeSchema = z
  .strictObject({
    end: numeric('When the run ends. Only the scheme steady needs none, and takes 1 s.', {
      unit: 's',
      range: 'positive',
    }).optional(),
    scheme: z
      .enum(['auto', 'explicit', 'adi', 'steady'])
      .describe('Time stepping of diffusion, or steady to solve for the steady state at once. Default: auto.')
      .optional(),
    step: numeric('A fixed time step. Default: auto.', { unit: 's', range: 'positive' }).optional(),
    steady: z
      .union([
        numeric('Stop once the fields change by less than this share of their range.', {
          unit: '1',
          range: 'positive',
        }),
        flag(`Stop at steady state, with a tolerance of ${DEFAULT_STEADY}.`),
      ])
      .optional(),
  })
  .describe('How long to run, such as { end: 60 s }.');

export const outputSchema = z
  .strictObject({
    every: numeric('Interval between rows of output.', { unit: 's', range: 'positive' }),
    times: z.array(numeric('A time of output.', { unit: 's', range: 'nonNegative' })).describe('Further output times.'),
  })
  .partial()
  .describe('When measures are recorded, besides the start and the end.');

export function readTime(entry: EntryOf<typeof timeSchema>): TimeSettings | undefined {
  const scheme = entry.get('scheme').text() ?? 'auto';
  if (scheme === 'steady') {
    for (const key of ['step', 'steady'] as const)
      entry.get(key).refuse('this has no effect: the scheme steady takes no steps');
    const end = entry.get('end').written ? entry.get('end').number() : 1;
    return end === undefined ? undefined : { end, scheme };
  }
  if (!entry.get('scheme').invalid) entry.get('end').required('say when the run ends, such as end: 60 s');
  const end = entry.get('end').number();
  const step = entry.get('step').text() === 'auto' ? undefined : entry.get('step').number();
  const steady = entry.get('steady').flag() ? DEFAULT_STEADY : entry.get('steady').number();
  return end === undefined ? undefined : { end, scheme, step, steady };
}

/** A time that only rounding puts past the end is the end: `0.1*3` in a run to `0.3`. */
export function snapToEnd(time: number, end: number | undefined): number {
  return end !== undefined && Math.abs(time - end) <= 1e-12 * end ? end : time;
}

export function pastTheEnd(time: number, end: number): string {
  return `${formatNumber(time)} s is after the end of the run, ${formatNumber(end)} s`;
}

export function readOutput(entry: EntryOf<typeof outputSchema>, end: number | undefined): Scene['output'] {
  const every = entry.get('every').number();
  if (every !== undefined && end !== undefined && end / every > MAX_ROWS) {
    const rows = formatNumber(Math.floor(end / every));
    entry.get('every').refuseValue(`this makes ${rows} rows of output; the limit is ${MAX_ROWS}`);
  }
  const times = new Set<number>();
  for (const item of entry.get('times').items()) {
    const time = item.number();
    if (time === undefined || end === undefined) continue;
    if (snapToEnd(time, end) > end) item.warn(`dropped: ${pastTheEnd(time, end)}`);
    else times.add(snapToEnd(time, end));
  }
  return { every, times: [...times].sort((a, b) => a - b) };
}
