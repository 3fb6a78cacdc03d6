/** Links to the scene, and the run as files. */
import { seriesHeader, seriesRow } from '../../formats/csv.ts';
import { encodeFrontCsv, encodeFrontSvg } from '../../formats/front.ts';
import { encodeNpz } from '../../formats/npz.ts';
import { messageOf } from '../../formats/text.ts';
import { encodeVti } from '../../formats/vtk.ts';
import type { Framing } from '../../view/look.ts';
import { linkTo } from '../address.ts';
import { announce, button, download, make, write } from '../dom.ts';
import { Figure } from '../figure.ts';
import type { Lab } from '../lab.ts';
import type { RunRecord } from '../run-record.ts';
import type { Stage } from '../stage.ts';
import { describeAlterations } from '../status.ts';
import type { Recording } from '../video.ts';
import type { Panel, PanelContext } from './panels.ts';

/** Pixels of a file to one of the figure's. */
const DENSITY = { print: 3, video: 1.5 };
const RECORD = 'Record video';

type Export = (run: RunRecord) => Promise<[ending: string, contents: Blob | string | Uint8Array]>;

function seriesCsv({ scene, series }: RunRecord): string {
  const names = [...scene.measures.keys()];
  return seriesHeader(names) + series.map(({ time, measures }) => seriesRow(names, time, measures)).join('');
}

function exportsOf({ lab, stage }: PanelContext): [label: string, meaning: string, Export][] {
  const { engine } = lab;
  const png: Export = async (run) => {
    const figure = new Figure(lab, stage.framing as Framing, DENSITY.print);
    await figure.draw(run);
    return ['.png', await figure.png()];
  };
  const vtk: Export = async ({ scene, clock }) => [
    '.vti',
    encodeVti(await engine.fields(), scene.domain.size, clock.time),
  ];
  const checkpoint: Export = async (run) => {
    const { bytes, clock } = await engine.checkpoint();
    run.take(clock);
    lab.redraw();
    return ['-checkpoint.zip', bytes];
  };
  return [
    ['PNG', 'This view with its axes and colour bar, for print', png],
    ['CSV', 'The measures at each output time so far', async (run) => ['.csv', seriesCsv(run)]],
    ['npz', 'Every field, for NumPy', async () => ['.npz', encodeNpz(await engine.fields())]],
    ['VTK', 'Every field, for ParaView', vtk],
    ['Front CSV', 'The points of the front', async () => ['-front.csv', encodeFrontCsv(await engine.fields())]],
    ['Front SVG', 'The front as a drawing', async () => ['-front.svg', encodeFrontSvg(await engine.fields())]],
    ['Checkpoint', 'The run so far, to open here again or for meltfront resume', checkpoint],
    ['Scene file', 'The text that is running', async ({ source }) => ['.yaml', source.text]],
  ];
}

/** A text to copy, in a field that can also be selected by hand. */
function copyable(lab: Lab, label: string, id: string): [HTMLElement, HTMLInputElement] {
  const field = make('input', { readOnly: true, id, onfocus: () => field.select() });
  const copy = button('Copy', async () => {
    try {
      await navigator.clipboard.writeText(field.value);
      lab.emit('notice', 'Copied.');
    } catch {
      field.focus();
      lab.emit('notice', 'The browser keeps its clipboard closed. The text is selected: copy it with the keyboard.');
    }
  });
  copy.ariaLabel = `Copy: ${label}`;
  return [
    make('div', {}, make('label', { htmlFor: id }, label), make('div', { className: 'row' }, field, copy)),
    field,
  ];
}

/** Records from now until it is pressed again, the run ends, or another run begins. */
function recordButton(lab: Lab, stage: Stage): HTMLButtonElement {
  let recording: Recording | undefined;
  let recorded: RunRecord | undefined;
  const stop = async (): Promise<void> => {
    const ended = recording;
    if (!ended) return;
    recording = undefined;
    lab.watchers.delete(ended);
    write(control, RECORD);
    const { bytes, extension } = await lab.between(() => ended.finish());
    download(`${recorded?.name}${extension}`, bytes);
  };
  const start = async (): Promise<void> => {
    const video = await import('../video.ts');
    if (lab.over) lab.reset();
    await lab.between(async () => {
      if (!lab.run || !stage.framing || recording) return;
      const onFrame = (): void => recording && write(control, `Stop and save (${recording.frames})`);
      recording = await video.Recording.start(new Figure(lab, stage.framing, DENSITY.video), onFrame);
      recorded = lab.run;
      await recording.see(lab.run);
      lab.watchers.add(recording);
      lab.setPlaying(true);
    });
  };
  const control = button(RECORD, () => lab.attempt(recording ? stop() : start()));
  lab.on('frame', () => lab.over && lab.attempt(stop()));
  // A run that goes on under new settings keeps its series.
  lab.on('run', () => lab.run?.series !== recorded?.series && lab.attempt(stop()));
  return control;
}

export function sharePanel(context: PanelContext): Panel {
  const { lab, stage, element } = context;
  const [linkBox, link] = copyable(lab, 'A link that carries the whole scene', 'link');
  const [embedBox, embed] = copyable(lab, 'For a course page', 'embed');
  const [commandBox, command] = copyable(lab, 'The same run from the command line', 'command');
  const caution = make('p', { className: 'note caution', hidden: true });
  const noLink = make('p', { className: 'note caution', hidden: true });
  const entry = (control: HTMLElement, meaning: string): HTMLElement =>
    make('li', {}, control, make('span', { className: 'quiet' }, meaning));
  const entries = exportsOf(context).map(([label, meaning, contentsOf]) => {
    const save = async (): Promise<void> => {
      if (!lab.run) return;
      const [ending, contents] = await contentsOf(lab.run);
      download(lab.run.name + ending, contents);
    };
    return entry(
      button(label, () => lab.attempt(lab.between(save))),
      meaning,
    );
  });
  entries.splice(1, 0, entry(recordButton(lab, stage), 'From now on; a whole run makes ten seconds'));
  const list = make('ul', { className: 'exports' }, ...entries);
  element.append(make('h2', {}, 'Share'), caution, noLink, linkBox, embedBox, commandBox, make('h2', {}, 'Save'), list);

  async function update(): Promise<void> {
    const { run } = lab;
    if (!run) return;
    for (const each of entries) each.hidden = !run.scene.front && each.textContent.startsWith('Front');
    announce(caution, describeAlterations(run));
    const links = await Promise.all([linkTo(run.source), linkTo(run.source, true)]).catch(messageOf);
    if (lab.run !== run) return;
    for (const box of [linkBox, embedBox, commandBox]) box.hidden = typeof links === 'string';
    announce(noLink, typeof links === 'string' ? links : '');
    if (typeof links === 'string') return;
    const [plain, embedded] = links;
    link.value = plain;
    command.value = `npx meltfront run "${plain}"`;
    embed.value = make('iframe', { src: embedded, title: run.scene.title, width: '720', height: '540' }).outerHTML;
  }
  lab.on('run', update);
  lab.on('frame', () => lab.run && announce(caution, describeAlterations(lab.run)));
  return { onShown: update };
}
