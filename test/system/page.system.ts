/** The lab in a real browser, used as a visitor would. Needs `npm run build`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import type { ElementHandle, Page } from 'puppeteer-core';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { sceneInLink } from '../../src/formats/link.ts';
import { builtInScenes } from '../../src/scene/catalog.ts';
import { node, ROOT, scratch } from '../cli/harness.ts';
import { readNpz } from '../formats/npz-reader.ts';
import { readVti } from '../formats/vtk-reader.ts';
import { eventually, isCold, isWarm, linkTo, pictureOf, SITE, visit } from './visit.ts';

const TITLE = '<img src=x onerror="document.title=1"> & <b>ice</b>';
const MELT = `meltfront: 1
title: '${TITLE}'
parameters: { hot: 2, start: 0.5 }
domain: { size: [1, 0.5], cells: [32, 16] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 2, meltingPoint: 1 }
initial: { temperature: start }
boundaries: { left: { temperature: hot } }
time: { end: 0.1 }
output: { every: 0.025 }
measure:
  melted: { mean: liquidFraction }
expect:
  - { measure: melted, value: 0.26, within: 10%, source: A guess }
`;
const folder = scratch({ 'other.yaml': MELT.replace(/title.*/, 'title: From a file') });
const meltfront = (...args: string[]) => node([join(ROOT, 'bin/meltfront.js'), ...args], folder);

const control = (name: string) => `::-p-xpath(//*[contains(@class,"lil-controller")][*[1][text()="${name}"]])`;
const editorText = (page: Page) => page.$$eval('.cm-line', (lines) => lines.map((line) => line.textContent).join('\n'));

async function choose(page: Page, name: string, option: string) {
  await (await page.waitForSelector(`${control(name)} select`))?.select(option);
}

async function enter(page: Page, name: string, value: string) {
  await page.locator(`${control(name)} input`).click({ count: 3 });
  await page.keyboard.type(`${value}\n`);
}

/** A run that waits at a time well short of its end. */
async function pausedMelt(options = {}) {
  const visitor = await visit(await linkTo(MELT, ''), options);
  await eventually(visitor.time).toBeGreaterThan(0.002);
  await visitor.press('Pause');
  await visitor.reaches('paused');
  return visitor;
}

test('npm start opens with gallium melting, and it pauses, steps and resets', async () => {
  const server = await createServer({ logLevel: 'error', server: { port: 0, watch: null } });
  onTestFinished(() => server.close());
  const url = (await server.listen()).resolvedUrls?.local[0] ?? '';
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const { page, text, time, press, look, reaches } = await visit(url);
  await eventually(time).toBeGreaterThan(5);
  await eventually(() => text('readings')).toContain('updates/s');
  await press('Pause');
  await reaches('paused');
  expect([await text('title'), await text('adapter')]).toEqual([
    expect.stringContaining('Gallium'),
    expect.stringContaining('WebGPU'),
  ]);
  expect(await text('readings')).toMatch(
    /Ra 6\.\d+e5 Pr 0\.021\d Ste 0\.039.* step .* s updates\/s .* energy balance /,
  );
  expect(await page.$eval('#overlay', (bar) => bar.ariaLabel)).toBe('Temperature from 28.3 °C to 38 °C');
  const [melted, pausedAt] = [await look(), await time()];
  expect(melted.width / melted.height).toBeCloseTo(88.9 / 63.5, 1);
  // The white front covers at least 80% of a pixel in each row. No colour of the bar is as pale.
  expect(melted.count((red, green, blue) => Math.min(red, green, blue) > 195)).toBeGreaterThan(melted.height / 2);

  await page.keyboard.press('.');
  await eventually(time).toBeGreaterThan(pausedAt);
  await press('Reset');
  await eventually(time).toBe(0);
  await eventually(async () => (await look()).count(isWarm)).toBeLessThan(melted.count(isWarm) / 2);
});

test('the first load is at most 250 kB of script, and the gallery opens any scene', async () => {
  const { page, requests, text, time, press } = await visit(SITE);
  await eventually(time).toBeGreaterThan(0);
  const scripts = requests.filter((url) => url.endsWith('.js'));
  const sizes = scripts.map((url) => gzipSync(readFileSync(join(ROOT, 'dist/site', url.slice(SITE.length)))).length);
  expect(sizes.length).toBeGreaterThan(1);
  const bytes = sizes.reduce((a, b) => a + b);
  console.info(`The first load has ${bytes} bytes of gzipped script`);
  expect(bytes).toBeLessThanOrEqual(250_000);

  await press('Pause');
  await press('Gallery');
  await page.waitForSelector('.card');
  const cards = await page.$$eval('a.card', (all) =>
    all.map((card) => [card.search, card.querySelector('p')?.textContent]),
  );
  expect(cards.map(([link]) => link).sort()).toEqual(
    builtInScenes()
      .map(({ name }) => `?scene=${name}`)
      .sort(),
  );
  expect(cards.filter(([, sentence]) => !sentence)).toEqual([]);
  await eventually(() => page.$eval('.card img', (image) => image.naturalWidth)).toBeGreaterThan(0);
  await page.type('#search', 'frank-sphere');
  await page.click('.card:not([hidden])');
  await eventually(() => text('title')).toContain('sphere');
  await eventually(time).toBeGreaterThan(0);
  expect(page.url()).toBe(`${SITE}?scene=frank-sphere`);

  await page.goto(`${SITE}?scene=galium`);
  await eventually(() => text('message')).toContain('Did you mean "gallium"?');
  await page.goto((await linkTo(MELT)).slice(0, -20));
  await eventually(() => text('message')).toContain('damaged');
});

test('a slider acts live where it can, and else starts again; the page says which', async () => {
  const { page, text, time, press, look, spot, reaches } = await pausedMelt();
  await press('Controls');
  const slider = await page.waitForSelector(`${control('hot')} .lil-slider`);
  const before = await time();
  await slider?.click({ offset: { x: ((await slider.boundingBox())?.width ?? 0) - 2, y: 8 } });
  await eventually(() => text('altered')).toContain('changed under way');
  await eventually(() => page.$eval('#overlay', (bar) => bar.ariaLabel)).toMatch(/to 5\.\d+$/);
  expect(await time()).toBe(before);
  await eventually(async () => sceneInLink(page.url())).toMatch(/hot: 5\.\d+, start/);

  await choose(page, 'Speed', 'full');
  await press('Play');
  await reaches('finished');
  // With the wall at 2 the front gets a quarter of the way. Only the melt is redder than it is green.
  const hotter = await look();
  expect([hotter.at(0.33, 0.5), hotter.at(0.95, 0.5)].map(([red, green]) => red > green)).toEqual([true, false]);

  await press('Seed');
  await page.mouse.click(...(await spot(0.15, 0.5)));
  await eventually(time).toBeGreaterThan(0.1);
  expect(await text('altered')).toContain('painted');

  await enter(page, 'start', '-70');
  await eventually(() => text('notice')).toContain('the initial state changed');
  await eventually(() => text('altered')).toBe('');
  await choose(page, 'Method', 'phase-field');
  await eventually(() => text('message')).toContain('capillaryLength');
  await choose(page, 'Resolution', '16 × 8');
  await eventually(() => text('readings')).toContain('16 × 8');
  await choose(page, 'Field', 'Liquid fraction');
  await eventually(() => page.$eval('#overlay', (bar) => bar.ariaLabel)).toBe('Liquid fraction from 0 to 1');
});

test('the brush paints with the energy in balance, and probes and a profile are plotted', async () => {
  const { page, text, press, look, spot, save, reaches } = await pausedMelt();
  expect(isCold(...((await look()).at(0.7, 0.5) as [number, number, number]))).toBe(true);
  await press('Heat');
  await page.mouse.move(...(await spot(0.6, 0.5)));
  await page.mouse.down();
  await page.mouse.move(...(await spot(0.7, 0.5)), { steps: 3 });
  await eventually(async () => Number.parseFloat(await text('pointer'))).toBeGreaterThan(1.7);
  await page.mouse.up();
  expect(await text('altered')).toContain('painted');
  await eventually(async () => isWarm(...((await look()).at(0.7, 0.5) as [number, number, number]))).toBe(true);

  await press('Probe');
  await page.mouse.click(...(await spot(0.25, 0.8)));
  await page.waitForSelector('[data-plot="probes"] canvas');
  await eventually(async () => (await look()).width).toBeLessThan(450);
  await page.mouse.move(...(await spot(0.001, 0.2)));
  await page.mouse.down();
  await page.mouse.move(...(await spot(0.999, 0.2)), { steps: 2 });
  await page.mouse.up();
  await page.waitForSelector('[data-plot="profile"] canvas');
  await page.mouse.move(0, 0);
  await press('Play');
  await eventually(async () => Number.parseFloat(await text('time'))).toBeGreaterThan(0.02);
  await press('Pause');
  await reaches('paused');
  expect(Number(/energy balance (\S+)/.exec(await text('readings'))?.[1])).toBeLessThan(1e-5);

  const rowsOf = async (name: string) =>
    String((await save(() => press(name))).bytes)
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',').map(Number));
  const [profile, history] = [await rowsOf('Profile as CSV'), await rowsOf('Probes as CSV')];
  expect([profile[0][3], profile.at(-1)?.[0]]).toEqual([expect.closeTo(2, 1), expect.closeTo(1, 1)]);
  expect(history.at(-1)?.[1]).toBeGreaterThan(history[0][1]);
  const plot = pictureOf(await ((await page.$('[data-plot="measure melted"] canvas')) as ElementHandle).screenshot());
  expect(plot.count(isWarm), 'the measure').toBeGreaterThan(30);
  expect(
    plot.count((red, green, blue) => Math.max(red, green, blue) < 70),
    'the expected value',
  ).toBeGreaterThan(10);
});

test('a bad edit harms neither the run nor the text, outlasts a reload, and can be mended', async () => {
  const { page, text, time, press } = await pausedMelt();
  const pausedAt = await time();
  const typeAtEnd = async (typed: string) => {
    await page.locator('.cm-line:last-child').click();
    await page.keyboard.type(typed);
  };
  await press('Edit');
  await typeAtEnd('heatSo');
  await page.waitForSelector('.cm-tooltip-autocomplete ::-p-text(urce)');
  await page.click('.cm-tooltip-autocomplete li');
  await page.keyboard.type('3 * hto ');
  await eventually(() => text('verdict')).toMatch(/Line 14: heatSource: .*"hot"/);
  await eventually(() => page.$$eval('.cm-lintRange-error', (marks) => marks.map((mark) => mark.textContent))).toEqual([
    'hto',
  ]);
  expect([await time(), await text('state'), await sceneInLink(page.url())]).toEqual([pausedAt, 'paused', MELT]);

  await page.reload();
  await eventually(() => editorText(page)).toBe(`${MELT}heatSource: 3 * hto `);
  await eventually(time).toBeGreaterThan(0);
  await typeAtEnd('');
  await page.keyboard.press('End');
  for (let n = 0; n < 4; n++) await page.keyboard.press('Backspace');
  await page.keyboard.type('hot ');
  await eventually(() => sceneInLink(page.url())).toBe(`${MELT}heatSource: 3 * hot `);
  await eventually(() => text('verdict')).toContain('This text is running');

  await ((await page.$('#file')) as ElementHandle<HTMLInputElement>).uploadFile(join(folder, 'other.yaml'));
  await eventually(() => text('title')).toBe('From a file');
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['meltfront: 1\ntitle: Dropped'], 'dropped.yaml'));
    document.querySelector('.cm-content')?.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await eventually(() => text('message')).toContain('dropped.yaml:');
  await eventually(() => editorText(page)).toBe('meltfront: 1\ntitle: Dropped');
  expect(await text('title')).toBe('From a file');
});

test('a title stays text, each download opens, and the link gives the same numbers on the command line', async () => {
  const { page, text, press, save, reaches } = await visit(await linkTo(MELT));
  await reaches('finished');
  expect([await text('title'), await page.title(), await page.$('h1 *')]).toEqual([
    TITLE,
    `${TITLE} · Meltfront`,
    null,
  ]);
  await press('Share');
  const value = (id: string) => page.$eval(`input#${id}`, (input) => input.value);
  await page.waitForSelector('#link');
  await eventually(() => value('embed')).toContain('?embed#scene=');
  expect(await value('embed')).not.toContain('onerror="');
  expect(await sceneInLink(await value('link'))).toBe(MELT);
  expect((await meltfront('run', await value('link'), '--out', 'out')).code).toBe(0);
  const written = (file: string) => readFileSync(join(folder, 'out', file));
  const saved = async (name: string) => (await save(() => press(name))).bytes;

  // Two adapters round differently.
  const near = (values: number[]) => values.map((each) => expect.closeTo(each, 5));
  const numbersIn = (csv: Buffer) => String(csv).trim().split(/[,\n]/).slice(2).map(Number);
  expect(numbersIn(await saved('CSV'))).toEqual(near(numbersIn(written('series.csv'))));
  const { temperature } = readNpz(await saved('npz'));
  expect(temperature).toMatchObject({
    shape: [16, 32],
    values: near(readNpz(written('final.npz')).temperature.values),
  });
  expect(readVti(String(await saved('VTK'))).arrays.temperature).toEqual(temperature.values);
  expect(String(await saved('Scene file'))).toBe(MELT);

  const figure = pictureOf(await saved('PNG'));
  const column = Array.from({ length: 100 }, (_, n) => figure.at(0.907, n / 100) as [number, number, number]);
  expect([figure.width > 2000, figure.at(0, 0)]).toEqual([true, [255, 255, 255]]);
  expect([figure.at(0.1, 0.5), figure.at(0.7, 0.5)].map(([red, green, blue]) => isWarm(red, green, blue))).toEqual([
    true,
    false,
  ]);
  expect(
    [isWarm, isCold].map((matches) => column.some((rgb) => matches(...rgb))),
    'the colour bar',
  ).toEqual([true, true]);

  await press('Record video');
  await page.waitForSelector('button::-p-text(Stop and save)');
  await eventually(async () =>
    Number(/Stop and save \((\d+)/.exec(await page.$eval('#share', (all) => all.textContent))?.[1]),
  ).toBeGreaterThan(3);
  const film = await save(() => page.click('button::-p-text(Stop and save)'));
  const track = await new Input({ source: new BufferSource(film.bytes), formats: ALL_FORMATS }).getPrimaryVideoTrack();
  expect([film.name, track?.displayWidth]).toEqual([expect.stringMatching(/^scene\.(mp4|webm)$/), figure.width / 2]);
  expect((await track?.computePacketStats())?.packetCount).toBeGreaterThan(3);

  await page.goto(/src="([^"]+)"/.exec(await value('embed'))?.[1] ?? '');
  await eventually(() => text('title')).toBe(TITLE);
  const shown = await page.$$eval('nav > *', (all) =>
    all.filter((each) => each.checkVisibility()).map((each) => each.textContent),
  );
  expect(shown).toEqual(['Controls', 'Plots', 'Open in Meltfront']);
});

test('without WebGPU the page says why, and runs a smaller grid in a worker', async () => {
  const { page, text, time, look, press, reaches } = await visit(SITE, { withoutWebGpu: true });
  await eventually(time).toBeGreaterThan(5);
  await press('Pause');
  await reaches('paused');
  expect(await text('fallback')).toContain('This browser has no WebGPU');
  expect([await text('adapter'), page.workers().length]).toEqual(['CPU (float64)', 1]);
  expect(await text('readings')).toContain('56 × 40');
  expect(await text('warnings')).toContain('boundary layer');
  const picture = await look();
  expect(Math.min(picture.count(isWarm), picture.count(isCold))).toBeGreaterThan(picture.height);
  await press('Controls');
  await choose(page, 'Method', 'phase-field');
  await eventually(() => text('message')).toContain('front');
});

test('at phone width nothing overflows, two fingers zoom, the keyboard paints, and the theme follows', async () => {
  const { page, text, look, spot, press } = await pausedMelt({ phone: true });
  const overflowing = () =>
    page.$$eval('header button, footer button, #panel', (all) =>
      all.filter((each) => each.getBoundingClientRect().right > innerWidth).map((each) => each.id),
    );
  expect(await overflowing()).toEqual([]);
  const whole = await look();
  const [x, y] = await spot(0.7, 0.5);
  const fingers = [await page.touchscreen.touchStart(x - 15, y), await page.touchscreen.touchStart(x + 15, y)];
  await fingers[1].move(x + 60, y);
  for (const finger of fingers) await finger.end();
  await eventually(async () => (await look()).height).toBeGreaterThan(1.5 * whole.height);

  await page.focus('#stage');
  await page.keyboard.press('0');
  await eventually(async () => (await look()).height).toBe(whole.height);
  for (const key of ['h', 'ArrowUp', 'Enter'] as const) await page.keyboard.press(key);
  await eventually(() => text('altered')).toContain('painted');

  const corner = async () => pictureOf(await page.screenshot()).at(0.01, 0.2)[0];
  expect(await corner()).toBeGreaterThan(240);
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
  await eventually(corner).toBeLessThan(30);
  await press('Controls');
  await page.waitForSelector('.lil-gui');
  expect(await overflowing()).toEqual([]);
});

test('the validation page judges scenes on this adapter, with plots', async () => {
  const { page, text, press, save } = await visit(`${SITE}validation.html?scenes=cooling-cylinder`);
  await press('Run the quick suite');
  await eventually(() => text('summary')).toContain('1 passed, 0 failed');
  const { backend, scenes } = JSON.parse(String((await save(() => press('Save as JSON'))).bytes));
  expect([backend, scenes[0].passed]).toEqual(['gpu', true]);
  expect(await page.$$eval('td .mark.pass', (marks) => marks.length)).toBe(scenes[0].checks.length);
  const plot = pictureOf(await ((await page.$('.chart canvas')) as ElementHandle).screenshot());
  expect(plot.count(isWarm)).toBeGreaterThan(100);
});

test('the benchmark page times each kernel, and saves its report', async () => {
  const { page, text, press, save } = await visit(`${SITE}bench.html`);
  await page.waitForSelector('#sizes input');
  for (const box of await page.$$('input:checked:not([value="explicit"], [value="128"])')) await box.click();
  await press('Run the benchmark');
  await eventually(() => text('summary')).toContain('All 2 results are right');
  const { rows } = JSON.parse(String((await save(() => press('Save as JSON'))).bytes));
  expect(rows[1]).toMatchObject({ case: 'explicit', size: 128, correct: true });
  expect(rows[1].kernels[0].secondsPerStep).toBeGreaterThan(0);
  expect(await page.$eval('#kernels', (kernels) => kernels.textContent)).toContain(rows[1].kernels[0].kernel);
});

test('a checkpoint goes from the command line to the page and back, past a lost device', async () => {
  const made = await meltfront(
    'run',
    'other.yaml',
    '--set',
    'parameters.hot=3',
    '--set',
    'time.end=0.025',
    '--out',
    'first',
  );
  expect(made.code).toBe(0);
  const { page, text, time, press, reaches, save } = await visit(await linkTo(MELT), { watchDevices: true });
  await reaches('finished');
  await ((await page.$('#file')) as ElementHandle<HTMLInputElement>).uploadFile(join(folder, 'first/checkpoint.zip'));
  await eventually(() => text('title')).toBe('From a file');
  await eventually(time).toBe(0.025);

  await press('Run again');
  await page.evaluate('devices[0].destroy()');
  await eventually(() => text('notice')).toContain('last good state');
  await reaches('finished');
  expect([await time(), await text('message'), await page.evaluate('devices.length')]).toEqual([0.025, '', 2]);

  await press('Share');
  const { name, bytes } = await save(() => press('Checkpoint'));
  writeFileSync(join(folder, name), bytes);
  const melted = async (from: string) =>
    JSON.parse((await meltfront('resume', from, '--set', 'time.end=0.05', '--backend', 'cpu', '--json')).stdout)
      .measures.melted;
  expect(await melted(name)).toBeCloseTo(await melted('first'), 5);
});
