/** Live plots of the probes, the line profile and the scene's measures. */

import { referencesOf } from '../../formats/report/report.ts';
import { formatNumber } from '../../formats/text.ts';
import { unitOfScales } from '../../view/overlay.ts';
import { inUnit, labelled, nameOf, type Unit, withUnit } from '../../view/units.ts';
import { Chart, columnsOf, LINE_COLOURS } from '../chart.ts';
import { button, download, make } from '../dom.ts';
import type { Probes } from '../probes.ts';
import type { RunRecord } from '../run-record.ts';
import type { Panel, PanelContext } from './panels.ts';

/** Milliseconds between redraws of a moving run. */
const INTERVAL = 100;

function csv(header: readonly string[], rows: readonly (readonly number[])[]): string {
  return [header, ...rows.map((row) => header.map((_, n) => row[n] ?? ''))].map((row) => `${row.join(',')}\n`).join('');
}

function probesCsv({ points, history, quantity }: Probes, run: RunRecord): string {
  const { cells } = run.scene.domain;
  const places = points.map(([x, y]) =>
    run.metresAt([x * cells[0], y * cells[1]]).map((metres) => formatNumber(metres)),
  );
  return csv(['time', ...places.map(([x, y]) => `${quantity} at ${x} ${y}`)], history);
}

function profileCsv({ profile, quantity }: Probes): string {
  const rows = profile.map(({ distance, at, value }) => [distance, ...at, value]);
  return csv(['distance', 'x', 'y', quantity], rows);
}

export function plotsPanel({ lab, element }: PanelContext): Panel {
  const { probes } = lab;
  const charts = new Map<string, Chart>();
  const [probed, profiled, measured] = [make('div'), make('div'), make('div')];
  const key = make('p', { className: 'probe-key' });
  const saveProbes = button(
    'Probes as CSV',
    () => lab.run && download(`${lab.run.name}-probes.csv`, probesCsv(probes, lab.run)),
  );
  const saveProfile = button('Profile as CSV', () => download(`${lab.run?.name}-profile.csv`, profileCsv(probes)));
  const clear = button('Clear', () => {
    probes.clear();
    lab.redraw();
  });
  const actions = make('div', { className: 'row' }, saveProbes, saveProfile, clear);
  const note = make('p', { className: 'quiet note' });
  element.append(probed, key, profiled, actions, measured, note);
  let drawn = -Infinity;

  function chartOf(id: string, parent: HTMLElement, xLabel: string, lines: number, used: Set<string>): Chart {
    const name = JSON.stringify([id, xLabel, lines]);
    const chart = charts.get(name) ?? new Chart(xLabel, lines);
    if (!charts.has(name)) parent.append(chart.element);
    chart.element.dataset.plot = id;
    charts.set(name, chart);
    used.add(name);
    return chart;
  }

  function showProbes({ units }: RunRecord, unit: Unit, used: Set<string>): void {
    const { points, history, profile, line } = probes;
    const name = labelled(nameOf(probes.quantity), unit);
    const columns = points.map((_, n) => history.map((row) => inUnit(row[n + 1], unit)));
    if (line && profile.length > 0) {
      const along = [
        profile.map(({ distance }) => inUnit(distance, units.length)),
        profile.map(({ value }) => inUnit(value, unit)),
      ];
      chartOf('profile', profiled, labelled('distance from A', units.length), 1, used).show(
        `${name} from A to B`,
        '',
        along,
      );
    }
    if (points.length > 0) {
      const chart = chartOf('probes', probed, labelled('t', units.time), points.length, used);
      chart.show(`${name} at the probes`, '', [history.map(([time]) => time), ...columns]);
    }
    key.replaceChildren(
      ...columns.map((values, n) => {
        const entry = make('span', {}, `${n + 1}: ${formatNumber(values.at(-1) ?? Number.NaN, 5)} `);
        entry.style.borderColor = LINE_COLOURS[n];
        return entry;
      }),
    );
    [saveProbes.hidden, saveProfile.hidden, actions.hidden] = [
      points.length === 0,
      !line,
      points.length === 0 && !line,
    ];
  }

  function showMeasures({ scene, series, glimpses, units, clock }: RunRecord, used: Set<string>): void {
    const rows = [...new Map([...series, ...glimpses].map((row) => [row.time, row])).values()].sort(
      (a, b) => a.time - b.time,
    );
    // A line with `set` belongs to another run.
    const lines = scene.expectations.filter(({ set }) => !set);
    const end = scene.time.steady === undefined ? scene.time.end : clock.time;
    for (const name of scene.measures.keys()) {
      const { time, measures } = rows[rows.length - 1];
      const when = time === clock.time || lab.moving ? '' : ` at ${withUnit(time, units.time, 5)}`;
      const latest = formatNumber(measures[name], 5) + when;
      const chart = chartOf(`measure ${name}`, measured, labelled('t', units.time), 1, used);
      chart.show(name, latest, columnsOf(rows, name), referencesOf(lines, name, end));
    }
    note.textContent = [
      scene.measures.size === 0 ? 'This scene has no measures.' : !units.scaled && 'Measures are in SI units.',
      lines.length > 0 && "Rings and bars are the scene's expect lines, which hold for the settings that it came with.",
      'The probe tool adds plots of your own.',
    ]
      .filter(Boolean)
      .join(' ');
  }

  function show(): void {
    const { run } = lab;
    if (element.hidden || !run?.scales || (lab.moving && performance.now() - drawn < INTERVAL)) return;
    drawn = performance.now();
    const used = new Set<string>();
    showProbes(run, unitOfScales(run.scales, run.units), used);
    showMeasures(run, used);
    for (const [name, chart] of charts) if (!used.has(name) && charts.delete(name)) chart.dispose();
  }

  lab.on('frame', show);
  lab.on('run', () => {
    for (const chart of charts.values()) chart.dispose();
    charts.clear();
  });
  return { onShown: show };
}
