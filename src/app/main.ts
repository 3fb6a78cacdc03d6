import { gpuProcessor } from '../compute/webgpu/processor.ts';
import { messageOf } from '../formats/text.ts';
import { FieldView } from '../view/field-view.ts';
import { browserAdapter } from './adapter.ts';
import { addControls } from './controls.ts';
import { Page } from './page.ts';
import { Player } from './player.ts';

async function start(page: Page): Promise<void> {
  const processor = await gpuProcessor(await browserAdapter());
  page.showProcessor(processor.info);
  const player = new Player(processor, await FieldView.create(processor.device, page.canvas), page);
  addControls(page.controls, player);
  page.onResize(() => player.invalidate());
  const lost = processor.device.lost.then(({ message }) => {
    page.controls.hidden = true;
    throw new Error(`The GPU was lost. Reload the page to start again. ${message}`);
  });
  await Promise.race([player.loop(), lost]);
}

const page = new Page();
start(page).catch((error: unknown) => page.showMessage(messageOf(error)));
