/** A visitor to the built site, which is served below the root of its host. */
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { preview } from 'vite';
import { afterAll, expect, onTestFinished } from 'vitest';
import { sceneFragment } from '../../src/formats/link.ts';
import { scratch } from '../cli/harness.ts';
import { launchBrowser } from './browser.ts';

const downloads = scratch();
const server = await preview({ logLevel: 'error', base: '/some/folder/', preview: { port: 0 } });
const browser = await launchBrowser({ downloadBehavior: { policy: 'allow', downloadPath: downloads } });
afterAll(() => Promise.all([browser.close(), server.close()]));

export const SITE = server.resolvedUrls?.local[0] ?? '';
export const linkTo = async (text: string, query = '?speed=full') => SITE + query + (await sceneFragment(text));
export const eventually = <T>(read: () => Promise<T> | T) => expect.poll(read, { timeout: 120_000, interval: 100 });

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** At shares of the picture, from its upper left corner. */
  at(x: number, y: number): number[];
  count(matches: (red: number, green: number, blue: number) => boolean): number;
}

export function pictureOf(png: Uint8Array): Picture {
  const { data, channels, width, height } = decode(png);
  return {
    width,
    height,
    at(x, y) {
      const k = channels * (Math.floor(y * height) * width + Math.floor(x * width));
      return [...data.subarray(k, k + 3)];
    },
    count(matches) {
      let count = 0;
      for (let k = 0; k < data.length; k += channels) count += Number(matches(data[k], data[k + 1], data[k + 2]));
      return count;
    },
  };
}

export const isWarm = (red: number, _: number, blue: number) => red > blue + 40;
export const isCold = (red: number, _: number, blue: number) => blue > red + 30;

/** A test fails if its page logs an error or asks another host for anything. */
export async function visit(url: string, { withoutWebGpu = false, phone = false, watchDevices = false } = {}) {
  const page = await browser.newPage();
  const [faults, requests]: string[][] = [[], []];
  onTestFinished(async () => {
    await page.evaluate(() => localStorage.clear());
    await page.close();
    expect(faults).toEqual([]);
    expect(requests.filter((each) => !each.startsWith(new URL(url).origin) && !/^(data|blob):/.test(each))).toEqual([]);
  });
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => requests.push(request.url()));
  if (phone) await page.setViewport({ width: 360, height: 680, hasTouch: true, isMobile: true });
  if (withoutWebGpu) await page.evaluateOnNewDocument(() => Reflect.deleteProperty(Navigator.prototype, 'gpu'));
  if (watchDevices) {
    await page.evaluateOnNewDocument(`{
      const { requestDevice } = GPUAdapter.prototype;
      globalThis.devices = [];
      GPUAdapter.prototype.requestDevice = async function (wishes) {
        devices.push(await requestDevice.call(this, wishes));
        return devices.at(-1);
      };
    }`);
  }
  await page.goto(url);

  /** Empty while the element is hidden. */
  const text = (id: string) =>
    page.$eval(`[data-testid="${id}"]`, (element) => (element.checkVisibility() ? (element.textContent ?? '') : ''));
  const press = (name: string) => page.locator(`::-p-aria([name="${name}"][role="button"])`).click();
  const box = () =>
    page.$eval('#stage', (stage) => {
      const [left, top, width, height] = ((stage as HTMLElement).dataset.box ?? '').split(' ').map(Number);
      const corner = stage.getBoundingClientRect();
      return { x: corner.x + left, y: corner.y + top, width, height };
    });
  return {
    page,
    requests,
    text,
    press,
    time: async () => Number.parseFloat(await text('time')),
    reaches: (state: string) => eventually(() => text('state')).toBe(state),
    look: async () => pictureOf(await page.screenshot({ clip: await box(), captureBeyondViewport: false })),
    /** The point at shares of the field, from its upper left corner. */
    async spot(across: number, down: number): Promise<[number, number]> {
      const { x, y, width, height } = await box();
      return [x + across * width, y + down * height];
    },
    /** The file that pressing a button saves. */
    async save(press: () => Promise<unknown>) {
      await press();
      const saved = () => readdirSync(downloads).find((file) => !/\.crdownload$|^\./.test(file));
      await eventually(() => existsSync(join(downloads, saved() ?? 'none'))).toBe(true);
      const name = saved() as string;
      const bytes = readFileSync(join(downloads, name));
      rmSync(join(downloads, name));
      return { name, bytes };
    },
  };
}
