/** The text around the field: title, clock, readings, warnings and messages. */
import { describeProcessor, formatNumber } from '../formats/text.ts';
import { unitOfScales } from '../view/overlay.ts';
import { ringInterval } from '../view/rings.ts';
import { withUnit } from '../view/units.ts';
import { announce, byId, make, write } from './dom.ts';
import type { Lab } from './lab.ts';
import type { RunRecord } from './run-record.ts';

/** Milliseconds. */
const NOTICE_TIME = 6000;
const MEANINGS: Readonly<Record<string, string>> = {
  Ra: "Rayleigh number, on the domain's extent along gravity and the liquid's range of density",
  Re: 'Reynolds number, on the fastest wall or inflow and the length of its side',
  Pr: 'Prandtl number of the liquid',
  Ste: 'Stefan number, on the temperature furthest from the melting point',
};

function brief(value: number, digits = 3): string {
  return Math.abs(value) >= 1e4 ? value.toExponential(digits - 1).replace('+', '') : formatNumber(value, digits);
}

/** What the lines over the field mean. */
export function keyOf({ look }: Lab, { scene, units, scales, quantities }: RunRecord): string {
  const interval = ringInterval(scene);
  const spacing = quantities.includes('temperature') ? (scales?.isothermSpacing ?? 0) : 0;
  const parts = [
    look.streamlines && scene.flow && 'streamlines',
    spacing > 0 && `isotherms every ${formatNumber(spacing)}${units.scaled ? '' : ' K'}`,
    look.rings && interval < Infinity && `the front every ${withUnit(interval, units.time)}`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function describeAlterations({ alterations }: RunRecord): string {
  if (alterations.size === 0) return '';
  return `This run was ${[...alterations].join(' and ')}, so its link and scene file no longer reproduce it.`;
}

export function showMessage(text: string): void {
  write(byId('message'), text);
  byId('message-box').hidden = text === '';
}

export class Status {
  private readonly shown = new Map<string, string>();
  private readonly told = new Set<string>();
  private noticeTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly lab: Lab) {
    write(byId('adapter'), describeProcessor(lab.info));
    byId('adapter').title = describeProcessor(lab.info);
    byId('play').onclick = () => lab.togglePlay();
    byId('step').onclick = () => lab.stepOnce();
    byId('reset').onclick = () => lab.reset();
    lab.on('message', showMessage);
    lab.on('notice', (text) => this.notify(text));
    lab.on('run', (fresh) => {
      if (fresh) this.told.clear();
      if (lab.run) this.showScene(lab.run);
    });
    lab.on('state', () => this.showState(false));
    lab.on('frame', () => {
      this.showState(true);
      if (lab.run) this.showRun(lab.run);
    });
  }

  private notify(text: string): void {
    announce(byId('notice'), text);
    clearTimeout(this.noticeTimer);
    this.noticeTimer = setTimeout(() => announce(byId('notice'), ''), NOTICE_TIME);
  }

  private showScene({ scene }: RunRecord): void {
    document.title = `${scene.title} · Meltfront`;
    write(byId('title'), scene.title);
    write(byId('description'), scene.description ?? '');
    byId('description').title = [scene.description, scene.source && `Source: ${scene.source}`]
      .filter(Boolean)
      .join('\n');
  }

  /** A slice of steps may still be under way, so the run is called paused only with its last frame. */
  private showState(withFrame: boolean): void {
    const { run, loading, moving, over } = this.lab;
    const ending = run?.failed ? 'stopped' : run?.clock.steady ? 'steady' : 'finished';
    const state = loading ? 'loading' : !run ? 'no scene' : over ? ending : moving ? 'running' : 'paused';
    const label = moving ? 'Pause' : over ? 'Run again' : 'Play';
    if (withFrame || state !== 'paused') write(byId('state'), state);
    const play = byId('play');
    if (play.ariaLabel !== label) Object.assign(play, { ariaLabel: label, title: `${label} (Space)` });
  }

  private showRun(run: RunRecord): void {
    const { clock, units, scene, readings, rate, scales } = run;
    const { probes, look } = this.lab;
    write(byId('time'), withUnit(clock.time, units.time, 5));
    write(byId('end'), withUnit(scene.time.end, units.time, 5));
    byId('progress').style.scale = `${(clock.time / scene.time.end).toFixed(3)} 1`;

    const balances = Object.entries(readings?.balances ?? {}).map(([name, error]) => [
      `${name} ${readings?.drifts.includes(name) ? 'drift' : 'balance'}`,
      formatNumber(error, 2),
    ]);
    const entries = [
      ...Object.entries(readings?.numbers ?? {}).map(([name, value]) => [name, brief(value)]),
      ['grid', scene.domain.cells.join(' × ')],
      ['step', withUnit(clock.timeStep, units.time, 3)],
      ...(rate === undefined ? [] : [['updates/s', `${formatNumber(rate / 1e6, 2)} M`]]),
      ...balances,
    ];
    this.fill('readings', entries, ([name, value]) =>
      make('span', { title: MEANINGS[name] ?? '' }, `${name} `, make('b', {}, value), ' '),
    );
    write(byId('key'), keyOf(this.lab, run) && `Lines: ${keyOf(this.lab, run)}`);

    this.showCautions(run);

    if (!probes.pointer || probes.atPointer === undefined || !scales || probes.quantity !== look.quantity) return;
    const { cells, geometry } = scene.domain;
    const place = run.metresAt([probes.pointer[0] * cells[0], probes.pointer[1] * cells[1]]);
    const where = place.map(
      (metres, axis) => `${(geometry === 'planar' ? 'xy' : 'rz')[axis]} ${withUnit(metres, units.length, 3)}`,
    );
    announce(byId('pointer'), `${withUnit(probes.atPointer, unitOfScales(scales, units))} at ${where.join(', ')}`);
  }

  /** Each stays behind a chip that covers nothing, and is told once as a notice. */
  private showCautions(run: RunRecord): void {
    const warnings = [...(run.readings?.doubts ?? []), ...run.warnings];
    const altered = describeAlterations(run);
    this.fill('warning-list', warnings, (text) => make('li', {}, text));
    write(byId('warning-count'), warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`);
    write(byId('alterations'), altered && `${altered} Reset starts the run that they give.`);
    [byId('warnings').hidden, byId('altered').hidden] = [warnings.length === 0, altered === ''];
    for (const text of [altered, ...warnings]) {
      const topic = text.replace(/[\d.]+/g, '');
      // A notice that shows, such as why a run started again, has its time first.
      if (text === '' || this.told.has(topic) || (text !== altered && !byId('notice').hidden)) continue;
      this.told.add(topic);
      this.notify(text);
    }
  }

  private fill<T>(id: string, items: readonly T[], render: (item: T) => HTMLElement): void {
    const key = JSON.stringify(items);
    if (this.shown.get(id) !== key) byId(id).replaceChildren(...items.map(render));
    this.shown.set(id, key);
  }
}
