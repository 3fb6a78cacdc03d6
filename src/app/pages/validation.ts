/** The quick suite on the visitor's own adapter. `?scenes=a,b` runs some of it. */

import { type Plot, plotsOf } from '../../formats/report/report.ts';
import { describeProcessor, formatDuration, formatNumber, messageOf } from '../../formats/text.ts';
import { type BuiltInScene, builtInScenes } from '../../scene/catalog.ts';
import { parseScene } from '../../scene/parse.ts';
import type { Verdict } from '../../simulation/validate.ts';
import { Chart } from '../chart.ts';
import { announce, byId, download, make, tableRow, write } from '../dom.ts';
import type { EngineApi } from '../engine/engine.ts';
import { startEngine } from '../engine/start.ts';

interface Entry {
  readonly scene: BuiltInScene;
  readonly title: string;
  readonly mark: HTMLElement;
  readonly body: HTMLElement;
  readonly details: HTMLDetailsElement;
}

type Result = Awaited<ReturnType<EngineApi['validate']>>;

const showMessage = (text: string): void => announce(byId('message'), text);

function setMark(mark: HTMLElement, status: string): HTMLElement {
  return Object.assign(mark, { className: `mark ${status}`, textContent: status });
}

function entryOf(scene: BuiltInScene): Entry[] {
  const { title, description = '', expectations } = parseScene(scene.text, scene);
  if (expectations.length > 0 && expectations.every(({ full }) => full)) return [];
  const [mark, body] = [setMark(make('span'), 'waiting'), make('div')];
  const link = make('a', { href: `./?${new URLSearchParams({ scene: scene.name })}` }, 'Open it in the lab');
  const details = make('details', {}, make('summary', {}, mark, title), make('p', {}, `${description} `, link), body);
  details.dataset.scene = scene.name;
  return [{ scene, title, mark, body, details }];
}

function tableOf(checks: readonly Verdict[]): HTMLElement {
  const rows = checks.map(({ status, label, actual, expected, source }) =>
    tableRow([setMark(make('span'), status), label, formatNumber(actual), expected, source]),
  );
  const table = make('table', {}, tableRow(['', 'Check', 'Found', 'Expected', 'Source'], 'th'), ...rows);
  return make('div', { className: 'scrolls' }, table);
}

function chartOf({ caption, columns, references }: Plot): HTMLElement {
  const chart = new Chart('t');
  chart.show(caption, '', columns, references);
  return chart.element;
}

/** Plots are made when their scene is first unfolded. */
function showResult({ mark, body, details }: Entry, { passed, checks, runs }: Result, unfold: boolean): void {
  setMark(mark, passed ? 'pass' : 'fail');
  const charts = make('div', { className: 'charts' });
  body.replaceChildren(tableOf(checks), charts);
  const plot = (): void => {
    if (details.open && !charts.firstChild) charts.append(...runs.flatMap(plotsOf).map(chartOf));
  };
  details.ontoggle = plot;
  details.open ||= unfold || !passed;
  plot();
}

async function start(): Promise<void> {
  const chosen = new URLSearchParams(location.search).get('scenes')?.split(',');
  const entries = builtInScenes()
    .filter(({ name }) => chosen?.includes(name) ?? true)
    .flatMap(entryOf);
  const unknown = chosen?.filter((name) => !entries.some(({ scene }) => scene.name === name)) ?? [];
  if (unknown.length > 0) showMessage(`No built-in scene with quick checks is named ${unknown.join(' or ')}.`);
  byId('results').append(...entries.map(({ details }) => details));
  const { engine, info, fallback } = await startEngine(undefined, showMessage);
  write(byId('adapter'), fallback ? `${fallback} The suite will run on the CPU.` : describeProcessor(info));

  const [run, stop, save] = ['run', 'stop', 'save'].map((id) => byId<HTMLButtonElement>(id));
  let results: object[] = [];
  stop.onclick = () => {
    stop.disabled = true;
  };
  save.onclick = () => download('validation.json', JSON.stringify({ ...info, scenes: results }, null, 2));
  run.disabled = entries.length === 0;
  run.onclick = async () => {
    [run.disabled, stop.disabled, save.disabled, results] = [true, false, true, []];
    const started = performance.now();
    let failed = 0;
    for (const { mark } of entries) setMark(mark, 'waiting');
    for (const entry of entries) {
      if (stop.disabled) break;
      const { name, text, file, files } = entry.scene;
      write(byId('summary'), `Running ${results.length + 1} of ${entries.length}: ${entry.title}`);
      setMark(entry.mark, 'running');
      try {
        const result = await engine.validate({ text, file, files });
        showResult(entry, result, results.length === 0);
        results.push({ name, ...result, runs: undefined });
        failed += Number(!result.passed);
      } catch (error) {
        setMark(entry.mark, 'fail');
        entry.body.replaceChildren(make('p', { className: 'fault' }, messageOf(error)));
        entry.details.open = true;
        results.push({ name, passed: false, error: messageOf(error) });
        failed++;
      }
    }
    const left = entries.length - results.length;
    const counts = `${results.length - failed} passed, ${failed} failed${left > 0 ? `, ${left} not run` : ''}`;
    write(byId('summary'), `Scenes: ${counts}, in ${formatDuration((performance.now() - started) / 1000)}.`);
    [run.disabled, stop.disabled, save.disabled] = [false, true, false];
  };
}

start().catch((error: unknown) => showMessage(messageOf(error)));
