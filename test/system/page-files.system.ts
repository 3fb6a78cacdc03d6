/** A visitor's own tables in the page. */
import type { Page } from 'puppeteer-core';
import { test } from 'vitest';
import { filesInLink } from '../../src/formats/link.ts';
import { SLAB } from '../cli/harness.ts';
import { eventually, linkTo, visit } from './visit.ts';

const SCENE = SLAB.replace('Slab', 'Logged').replace('temperature: 2', 'temperature: { file: data/wall.csv }');

function drop(page: Page, files: Record<string, string>) {
  return page.evaluate((given) => {
    const dataTransfer = new DataTransfer();
    for (const [name, content] of Object.entries(given)) dataTransfer.items.add(new File([content], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, files);
}

test('a table may be dropped after its scene, or with it; the address carries it and no other file', async () => {
  const { page, text, reaches } = await visit(await linkTo(SLAB), { withoutWebGpu: true });
  const carried = async () =>
    Object.entries(await filesInLink(page.url())).map(([name, bytes]) => `${name} ${Buffer.from(bytes)}`);
  await reaches('finished');
  await drop(page, { 'logged.yaml': SCENE });
  await eventually(() => text('verdict')).toContain('data/wall.csv: this file did not come with the scene');
  await drop(page, { 'wall.csv': '0,2\n1,3', 'private.csv': '0,0\n1,1' });
  await eventually(() => text('title')).toBe('Logged');
  await eventually(carried).toEqual(['data/wall.csv 0,2\n1,3']);

  await page.reload();
  await reaches('finished');
  await drop(page, { 'wall.csv': '0,2\n1,4' });
  await eventually(carried).toEqual(['data/wall.csv 0,2\n1,4']);
  await drop(page, { 'wall.csv': '0,2\n1,5', 'again.yaml': SCENE.replace('Logged', 'Again') });
  await eventually(() => text('title')).toBe('Again');
  await eventually(carried).toEqual(['data/wall.csv 0,2\n1,5']);
});
