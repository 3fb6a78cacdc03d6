/**
 * Writes docs/validation.md from the results of a full validation, in one file or in parts:
 *
 *     npx meltfront validate --full --backend gpu --json > results.json
 *     node tools/run.js tools/validation-page.ts results.json
 */
import { readFileSync, writeFileSync } from 'node:fs';
import type { Outcome } from '../src/formats/report/report.ts';
import { formatDuration, formatNumber } from '../src/formats/text.ts';
import { builtInScenes } from '../src/scene/catalog.ts';
import { TOPICS, topicsInOrder } from '../src/scene/topics.ts';
import type { Verdict } from '../src/simulation/validate.ts';

interface Results {
  readonly backend: string;
  readonly adapter: string;
  readonly software: boolean;
  readonly scenes: readonly Outcome[];
}

const STATUS = { pass: '', fail: ' **failed**', report: ' *not gated*' } as const;

const cell = (text: string): string => text.replace(/[|*<[\\]/g, '\\$&');
/** JSON has null for NaN. */
const number = (value: number | null, digits: number): string => formatNumber(value ?? Number.NaN, digits);

/** The worst of each balance over the scene's runs. */
function balancesOf(checks: readonly Verdict[]): string {
  const worst = new Map<string, number>();
  for (const { label, actual } of checks) {
    const name = label.replace(/ \(.*/, '');
    worst.set(name, Math.max(worst.get(name) ?? 0, Math.abs(actual)));
  }
  return [...worst].map(([name, error]) => ` At worst the ${name} is ${number(error, 1)}.`).join('');
}

function sectionOf({ scene, title, checks, wallSeconds }: Outcome): string {
  const isBalance = ({ source, status }: Verdict): boolean => source === 'conservation' && status !== 'fail';
  const rows = checks
    .filter((check) => !isBalance(check))
    .map(({ label, status, actual, expected, source }, n, all) => {
      const credit = source === all[n - 1]?.source ? 'the same' : cell(source);
      return `| ${cell(label)} | ${number(actual, 5)} | ${expected}${STATUS[status]} | ${credit} |`;
    });
  const table = rows.length > 0 ? ['', '| Check | Found | Expected | Source |', '|---|---|---|---|', ...rows] : [];
  const facts = `${cell(title)}. It takes ${formatDuration(wallSeconds)}.${balancesOf(checks.filter(isBalance))}`;
  return [`### ${scene}`, '', facts, ...table].join('\n');
}

const parts: Results[] = process.argv.slice(2).map((file) => JSON.parse(readFileSync(file, 'utf8')));
const outcomes = new Map(parts.flatMap(({ scenes }) => scenes.map((outcome) => [outcome.scene, outcome] as const)));
const scenes = builtInScenes();
const lacking = scenes.filter(({ name }) => outcomes.get(name)?.skipped !== 0 || outcomes.get(name)?.error);
if (lacking.length > 0) throw new Error(`There is no full result for ${lacking.map(({ name }) => name).join(', ')}`);
const [{ adapter, software }] = parts;
if (parts.some((part) => part.backend !== 'gpu' || part.adapter !== adapter)) {
  throw new Error('The results must all come from one WebGPU adapter');
}

const results = scenes.map(({ name, topic }) => ({ topic, ...(outcomes.get(name) as Outcome) }));
const count = (wanted: string): number =>
  results.flatMap(({ checks }) => checks).filter(({ status }) => status === wanted).length;
const took = formatDuration(results.reduce((sum, { wallSeconds }) => sum + wallSeconds, 0));
const topics = topicsInOrder(scenes).map((topic) =>
  [`## ${TOPICS[topic] ?? topic}`, ...results.filter((each) => each.topic === topic).map(sectionOf)].join('\n\n'),
);
writeFileSync(
  'docs/validation.md',
  `# Validation

\`tools/validation-page.ts\` writes this page from \`npx meltfront validate --full --json\`. Every figure is from WebGPU on
${software ? 'the software adapter ' : ''}${adapter}.

Of the checks in ${scenes.length} scenes, ${count('pass')} pass and ${count('fail')} fail. Another ${count('report')} are comparisons or drifts that are not gated;
[where results differ](differences.md) explains those that miss. The runs take ${took} in all.
Values are in SI, and brackets hold what a check changes in its scene.

${topics.join('\n\n')}
`,
);
