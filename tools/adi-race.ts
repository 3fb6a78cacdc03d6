/**
 * ADI against explicit stepping on corner freezing at 512 x 512: the time each takes to have the front within 1%.
 * node tools/run.js tools/adi-race.ts
 */
import { openProcessor } from '../src/cli/processor.ts';
import { describeProcessor, formatNumber, formatTable } from '../src/formats/text.ts';
import { findBuiltInScene } from '../src/scene/catalog.ts';
import { parseScene } from '../src/scene/parse.ts';
import { RunError } from '../src/simulation/errors.ts';
import { runScene } from '../src/simulation/run.ts';

const TOLERANCE = 0.01;
const processor = await openProcessor('gpu');
const text = findBuiltInScene('corner-freezing')?.text ?? '';
const rows = [['scheme', 'steps', 'seconds', 'front error']];

function refusal(error: unknown): undefined {
  if (!(error instanceof RunError)) throw error;
}

/** The error is the worst of the scene's own expectations. */
async function attempt(scheme: string, steps?: number): Promise<{ seconds: number; error: number }> {
  const { end } = parseScene(text).time;
  const set = { 'domain.cells': [512, 512], output: null, time: { end, scheme, ...(steps && { step: end / steps }) } };
  const scene = parseScene(text, { set });
  const summary = (await runScene(scene, processor).catch(refusal))?.summary;
  if (!summary) {
    rows.push([scheme, `${steps}`, '', 'stopped: the steps are too long']);
    return { seconds: Number.NaN, error: Infinity };
  }
  const errors = scene.expectations.map(({ measure, check }) =>
    'value' in check ? summary.measures[measure] / check.value - 1 : 0,
  );
  const error = Math.max(...errors.map(Math.abs));
  rows.push([scheme, `${summary.steps}`, summary.wallSeconds.toFixed(2), `${formatNumber(100 * error, 2)}%`]);
  return { seconds: summary.wallSeconds, error };
}

const explicit = await attempt('explicit');
let implicit = { seconds: Number.NaN, error: Infinity };
for (let steps = 4; implicit.error > TOLERANCE && steps <= 4096; steps *= 2) implicit = await attempt('adi', steps);
await attempt('adi');
console.log([describeProcessor(processor.info), ...formatTable(rows)].join('\n'));
const ratio = formatNumber(explicit.seconds / implicit.seconds, 2);
console.log(
  Math.max(explicit.error, implicit.error) > TOLERANCE ? 'A scheme missed 1%.' : `ADI is ${ratio} times as fast.`,
);
processor.dispose();
