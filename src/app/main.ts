/** The lab. Panels, the gallery and the other scenes are fetched when they are first asked for. */
import { messageOf } from '../formats/text.ts';
import { Address, EMBEDDED } from './address.ts';
import { announce, byId } from './dom.ts';
import { startEngine } from './engine/start.ts';
import { Input } from './input.ts';
import { Lab } from './lab.ts';
import { Panels } from './panels/panels.ts';
import { Player } from './player.ts';
import { Stage } from './stage.ts';
import { Status, showMessage } from './status.ts';
import { recall } from './storage.ts';
import { Tools } from './tools.ts';

/** The file chooser, and files dropped anywhere on the page. */
function acceptFiles(lab: Lab, address: Address): void {
  const take = (files?: FileList | null): void => {
    byId<HTMLDialogElement>('gallery').close();
    // The list is emptied once the event is over.
    const given = [...(files ?? [])];
    if (given.length > 0)
      void lab.attempt(import('./open-files.ts').then(({ openFiles }) => openFiles(lab, address, given)));
  };
  const chooser = byId<HTMLInputElement>('file');
  chooser.onchange = () => {
    take(chooser.files);
    chooser.value = '';
  };
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    // Before the editor, which would paste the file into its text.
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') take(event.dataTransfer.files);
  };
  for (const type of ['dragover', 'drop'] as const) addEventListener(type, onDrag, { capture: true });
}

async function start(): Promise<void> {
  document.body.classList.toggle('embedded', EMBEDDED);
  byId('dismiss').onclick = () => showMessage('');
  let onLost = showMessage;
  const { engine, info, fallback } = await startEngine(byId<HTMLCanvasElement>('field'), (message) => onLost(message));
  if (fallback) announce(byId('fallback'), `${fallback} The scene runs on the CPU instead, on a small grid.`);

  const lab = new Lab(engine, info);
  onLost = (message) => lab.recover(message);
  lab.fullSpeed = new URLSearchParams(location.search).get('speed') === 'full';
  const stage = new Stage(lab);
  const address: Address = new Address(lab, (text) => void panels.mend(text));
  const panels = new Panels(lab, stage, address);
  new Status(lab);
  new Input(lab, stage, new Tools(lab, stage, () => void panels.show('plots')), EMBEDDED);
  acceptFiles(lab, address);
  void new Player(lab, stage).loop();

  const draft = recall('draft');
  await lab.attempt(address.follow());
  lab.emit('state');
  const unfinished = draft && draft.running === lab.run?.source.text && draft.text !== draft.running;
  if (unfinished && !EMBEDDED) await panels.mend(draft.text);
}

start().catch((error: unknown) => showMessage(messageOf(error)));
