/**
 * The solver's rate in the lab as a share of its rate with nothing drawn, in one browser on one adapter:
 * node tools/run.js tools/drawing-cost.ts [SCENE] [SECONDS]
 * Both cover the same stretch of simulated time, after the shaders are compiled. Exits with 1 below 70%.
 */
import { createServer } from 'vite';
import { launchBrowser } from '../test/system/browser.ts';

const [scene = 'gallium', seconds = '20'] = process.argv.slice(2);
const WARM_UP = 3000;
const LEAST_SHARE = 0.7;

/** Notes the simulated time and the wall clock at each frame. Text, since it runs in the page. */
const WATCH = `new Promise((resolve) => {
  const frames = [];
  const text = (id) => document.getElementById(id).textContent;
  new MutationObserver(() => {
    const [time, wall] = [Number.parseFloat(text('time')), performance.now()];
    if (time > 0) frames.push({ time, wall });
    if (time > 0 && (wall - frames[0].wall > ${WARM_UP + 1000 * Number(seconds)} || text('state') !== 'running')) {
      const from = Math.min(${WARM_UP}, (wall - frames[0].wall) / 4);
      resolve({ adapter: text('adapter'), frames: frames.filter((frame) => frame.wall - frames[0].wall >= from) });
    }
  }).observe(document.getElementById('time'), { childList: true });
})`;

const headless = (from: number, to: number): string => `(async () => {
  const { createSimulation, loadScene } = await import('/src/index.ts');
  const simulation = await createSimulation(await loadScene(${JSON.stringify(scene)}), { backend: 'gpu' });
  await simulation.advanceTo(${from});
  const started = performance.now();
  await simulation.advanceTo(${to});
  return performance.now() - started;
})()`;

const server = await (await createServer({ logLevel: 'error', server: { port: 0, watch: null } })).listen();
const browser = await launchBrowser({ defaultViewport: { width: 1280, height: 720 }, protocolTimeout: 900_000 });
try {
  const [url, page] = [server.resolvedUrls?.local[0], await browser.newPage()];
  await page.goto(`${url}?${new URLSearchParams({ scene, speed: 'full' })}`);
  const { adapter, frames } = (await page.evaluate(WATCH)) as {
    adapter: string;
    frames: { time: number; wall: number }[];
  };
  if (frames.length < 3) throw new Error(`${scene} is over too soon to be timed; name a longer scene`);
  const [first, last] = [frames[0], frames[frames.length - 1]];
  // A page of the same site that runs nothing until it is asked.
  await page.goto(`${url}bench.html`);
  const [drawn, bare] = [last.wall - first.wall, (await page.evaluate(headless(first.time, last.time))) as number];

  console.log(`${scene} from t = ${first.time} to ${last.time} s, in a window of 1280 x 720, on ${adapter}`);
  console.log(
    `In the lab: ${(drawn / 1000).toFixed(1)} s, at ${((1000 * (frames.length - 1)) / drawn).toFixed(1)} frames a second`,
  );
  console.log(`Headless:   ${(bare / 1000).toFixed(1)} s`);
  console.log(`With drawing on, the solver keeps ${Math.round((100 * bare) / drawn)}% of its rate`);
  process.exitCode = bare / drawn < LEAST_SHARE ? 1 : 0;
} finally {
  await Promise.all([browser.close(), server.close()]);
}
