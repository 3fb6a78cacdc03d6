/** The lab. Panels, the gallery and the other scenes are fetched when they are first asked for. */
import { MOST_SCENE_BYTES } from '../formats/link.ts';
import { messageOf } from '../formats/text.ts';
import { decodeText } from '../scene/decode.ts';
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
  const open = async (file: File): Promise<void> => {
    if (file.size > MOST_SCENE_BYTES) throw new Error(`${file.name} is larger than 1 MiB, so it is not a scene.`);
    await address.openText({ text: decodeText(new Uint8Array(await file.arrayBuffer()), file.name), file: file.name });
  };
  const take = (files?: FileList | null): void => {
    byId<HTMLDialogElement>('gallery').close();
    if (files?.[0]) void lab.attempt(open(files[0]));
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
  const { engine, info, fallback } = await startEngine(byId<HTMLCanvasElement>('field'), showMessage);
  if (fallback) announce(byId('fallback'), `${fallback} The scene runs on the CPU instead, on a small grid.`);

  const lab = new Lab(engine, info);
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
