/** A validation as JUnit XML: a suite for each scene and a case for each check. */
import type { Verdict } from '../../simulation/validate.ts';
import { escapeMarkup } from '../markup.ts';
import { formatNumber } from '../text.ts';
import type { Outcome, Report } from './report.ts';

type Attributes = Readonly<Record<string, string | number>>;

function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`);
  return `<${name}${written.join('')}${children.length > 0 ? `>\n${children.join('\n')}\n</${name}>` : '/>'}`;
}

/** A comparison with no tolerance is skipped, since it could not have failed. */
function caseOf(scene: string, { label, status, actual, expected, source }: Verdict): string {
  const message = `found ${formatNumber(actual)}, expected ${expected} (${source})`;
  const outcome = {
    pass: `<system-out>${escapeMarkup(message)}</system-out>`,
    fail: element('failure', { message }, escapeMarkup(message)),
    report: element('skipped', { message: `not gated: ${message}` }),
  };
  return element('testcase', { classname: scene, name: label }, outcome[status]);
}

function totalsOf(outcomes: readonly Outcome[]): Attributes {
  const statuses = outcomes.flatMap(({ checks }) => checks.map(({ status }) => status));
  const errors = outcomes.filter(({ error }) => error !== undefined).length;
  const left = outcomes.filter(({ skipped }) => skipped > 0).length;
  return {
    tests: statuses.length + errors + left,
    failures: statuses.filter((status) => status === 'fail').length,
    errors,
    skipped: statuses.filter((status) => status === 'report').length + left,
    time: outcomes.reduce((sum, { wallSeconds }) => sum + wallSeconds, 0).toFixed(3),
  };
}

function suiteOf(outcome: Outcome, { version, processor }: Report): string {
  const { scene, checks, error, skipped } = outcome;
  const properties = Object.entries({ version, processor }).map(([name, value]) =>
    element('property', { name, value }),
  );
  const cases = checks.map((check) => caseOf(scene, check));
  const add = (name: string, child: string): number =>
    cases.push(element('testcase', { classname: scene, name }, child));
  if (error !== undefined) add('run', element('error', { message: error }, escapeMarkup(error)));
  if (skipped > 0) add('long checks', element('skipped', { message: `${skipped} left for --full` }));
  return element(
    'testsuite',
    { name: scene, ...totalsOf([outcome]) },
    element('properties', {}, ...properties),
    ...cases,
  );
}

export function encodeJunit(report: Report): string {
  const suites = report.scenes.map((outcome) => suiteOf(outcome, report));
  const whole = element('testsuites', { name: 'meltfront validate', ...totalsOf(report.scenes) }, ...suites);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${whole}\n`;
}
