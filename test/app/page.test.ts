import { decode } from 'fast-png';
import type { Browser, Page } from 'puppeteer-core';
import { createServer, preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { builtInScenes } from '../../src/scene/catalog.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { launchBrowser } from './browser.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** What `npm start` serves. */
async function serveSource(): Promise<string> {
  const server = await createServer({ logLevel: 'error', server: { port: 0, watch: null } });
  onTestFinished(() => server.close());
  return (await server.listen()).resolvedUrls?.local[0] ?? '';
}

/** The built site, below the root of its host. */
async function serveSite(): Promise<string> {
  const server = await preview({ logLevel: 'error', base: '/some/folder/', preview: { port: 0 } });
  onTestFinished(() => server.close());
  return server.resolvedUrls?.local[0] ?? '';
}

async function open(url: string, beforeLoad?: () => void) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  if (beforeLoad) await page.evaluateOnNewDocument(beforeLoad);
  await page.goto(url);
  const text = (id: string) => page.$eval(`[data-testid="${id}"]`, (element) => element.textContent ?? '');
  const time = async () => Number.parseFloat(await text('time'));
  const press = (label: string) => page.locator(`button::-p-text(${label})`).click();
  return { page, errors, text, time, press };
}

const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 90_000, interval: 100 });

/** Counts of the canvas's warm pixels and of those in the front's colour. */
async function look(page: Page) {
  const clip = (await (await page.$('canvas'))?.boundingBox()) ?? undefined;
  const { data, channels, width, height } = decode(await page.screenshot({ clip, captureBeyondViewport: false }));
  const seen = { warm: 0, front: 0, aspect: width / height };
  for (let k = 0; k < data.length; k += channels) {
    if (data[k] > 180 && data[k + 2] < 100) seen.warm++;
    if (data[k] < 130 && data[k + 1] > 200 && data[k + 2] > 230) seen.front++;
  }
  return seen;
}

test('gallium melts on the page, and the controls work', async () => {
  const url = await serveSource();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const { page, errors, text, time, press } = await open(url);
  await eventually(time).toBeGreaterThan(0);
  expect(await text('title')).toContain('Gallium');
  expect(await text('adapter')).toContain('WebGPU');

  await eventually(time).toBeGreaterThan(5);
  await press('Pause');
  await eventually(() => text('state')).toContain('paused');
  const [pausedAt, melted] = [await time(), await look(page)];
  expect(melted.aspect).toBeCloseTo(88.9 / 63.5, 1);
  expect(melted.front).toBeGreaterThan(200);
  expect(await text('colour-bar')).toContain('°C');
  expect(await time()).toBe(pausedAt);

  await press('Reset');
  await eventually(time).toBe(0);
  expect((await look(page)).warm).toBeLessThan(melted.warm);
  await press('Play');
  await eventually(time).toBeGreaterThan(0);

  const other = builtInScenes().find(({ text }) => !parseScene(text).flow);
  await page.select('select', other?.name ?? '');
  await eventually(() => text('title')).toBe(parseScene(other?.text ?? '').title);
  await eventually(() => text('state')).toMatch(/running|finished/);
  await eventually(time).toBeGreaterThan(0);
  expect([errors, await text('message')]).toEqual([[], '']);
});

test('the built site names an unknown scene, and recovers', async () => {
  const { page, errors, text, time } = await open(`${await serveSite()}?scene=galium`);
  await eventually(() => text('message')).toContain('Did you mean "gallium"?');
  await page.select('select', 'gallium');
  await eventually(time).toBeGreaterThan(0);
  expect([errors, await text('message')]).toEqual([[], '']);
});

test('a browser without WebGPU gets a plain message', async () => {
  const { errors, text } = await open(await serveSite(), () => Reflect.deleteProperty(Navigator.prototype, 'gpu'));
  await eventually(() => text('message')).toContain('This browser has no WebGPU');
  expect(errors).toEqual([]);
});
