/**
 * Makes the gallery's pictures from real runs: node tools/run.js tools/thumbnails.ts [SCENE...]
 * With no names, it runs the scenes whose physics has changed since their picture was made, and removes orphans.
 * A run gets a coarse grid and a few seconds of processor time; each PNG records how far it came.
 */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { decode, encode } from 'fast-png';
import { parse } from 'yaml';
import { type Clock, Engine } from '../src/app/engine/engine.ts';
import { openWithin } from '../src/app/scene-text.ts';
import { openProcessor } from '../src/cli/processor.ts';
import { clamp } from '../src/numerics/grid.ts';
import { type BuiltInScene, builtInScenes } from '../src/scene/catalog.ts';
import { parseScene } from '../src/scene/parse.ts';
import type { Pair } from '../src/scene/scene.ts';
import { aspectOf } from '../src/view/camera.ts';
import { cpuPainter } from '../src/view/cpu-painter.ts';
import { extentOf, type Framing, firstLook, type Pixels, toCells } from '../src/view/look.ts';
import { outlinesOf } from '../src/view/outlines.ts';
import { RING } from '../src/view/overlay.ts';
import { type Curves, curvesOnPage, nextRingTime, ringInterval } from '../src/view/rings.ts';

const FOLDER = 'src/app/thumbnails';
const SIZE: Pair = [252, 168];
/** A strip is drawn at least this thick, as a share of its length. */
const MOST_ASPECT = 4;
const MOST_CELLS = { flowing: 5000, still: 20_000 };
/** A grid keeps at least this share of its cells: a coarser one would show another crystal. */
const LEAST_SHARE = 0.26;
/** Of processor time. The topics that open the gallery get more. */
const SECONDS = { leading: 20, other: 3 };
const LEADING = ['melting', 'dendrites', 'phase-field'];
/** The picture closes in on a crystal that is less than half as large as the domain. */
const ROOM = 1.4;
const NOT_PHYSICS = ['title', 'description', 'source', 'output', 'measure', 'expect'];

/** Of the keys that change the run. */
function fingerprintOf({ text, files }: BuiltInScene): string {
  const physics = Object.entries(parse(text)).filter(([key]) => !NOT_PHYSICS.includes(key));
  const hash = createHash('sha256').update(JSON.stringify(physics));
  for (const bytes of Object.values(files)) hash.update(bytes);
  return hash.digest('hex').slice(0, 16);
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Lines one pixel wide, each point of them shared among the four pixels around it. */
function drawCurves({ data, width, height }: Pixels, curves: Curves): void {
  const cover = new Float32Array(width * height);
  for (const curve of curves) {
    for (let n = 1; n < curve.length; n++) {
      const [[x0, y0], [x1, y1]] = [curve[n - 1], curve[n]];
      const length = Math.hypot(x1 - x0, y1 - y0);
      const count = Math.ceil(2 * length);
      for (let part = 0.5; part < count; part++) {
        const [x, y] = [x0 + ((x1 - x0) * part) / count - 0.5, y0 + ((y1 - y0) * part) / count - 0.5];
        for (let corner = 0; corner < 4; corner++) {
          const [i, j] = [Math.floor(x) + (corner & 1), Math.floor(y) + (corner >> 1)];
          if (i < 0 || j < 0 || i >= width || j >= height) continue;
          cover[j * width + i] += ((1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * length) / count;
        }
      }
    }
  }
  cover.forEach((share, k) => {
    for (const [channel, value] of RING.colour.entries()) {
      data[4 * k + channel] += RING.opacity * Math.min(0.8 * share, 1) * (value - data[4 * k + channel]);
    }
  });
}

function closeUp(whole: Framing, curves: Curves): Framing {
  const points = curves.flat();
  const size = [whole.width, whole.height];
  const ends = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) => points.reduce((end, point) => pick(end, point[axis]), points[0]?.[axis] ?? 0)),
  );
  const share = ROOM * Math.max(...ends.map(([low, high], axis) => (high - low) / size[axis]));
  if (!(share > 0 && share < ROOM / 2)) return whole;
  const [left, top] = ends.map(([low, high], axis) =>
    clamp((low + high - share * size[axis]) / 2, 0, (1 - share) * size[axis]),
  );
  const [right, bottom] = [left + share * size[0], top + share * size[1]];
  return { ...whole, low: toCells(whole, [left, bottom]), high: toCells(whole, [right, top]) };
}

async function thumbnailOf(engine: Engine, source: BuiltInScene): Promise<Uint8Array> {
  const { flow, domain } = parseScene(source.text, source);
  const most = Math.max(MOST_CELLS[flow ? 'flowing' : 'still'], LEAST_SHARE * domain.cells[0] * domain.cells[1]);
  const { scene, quantities } = await openWithin(source, most, async (fitted) => ({
    scene: parseScene(fitted.text, fitted),
    ...(await engine.open(fitted)),
  }));
  const interval = 2 * ringInterval(scene);
  const rings = [await engine.front()];
  // The first steps compile the shaders.
  let clock: Clock = await engine.advance(2);
  const deadline = processorSeconds() + SECONDS[LEADING.includes(source.topic) ? 'leading' : 'other'];
  for (let due = interval; !clock.finished && processorSeconds() < deadline; ) {
    clock = await engine.advance(Math.max(Math.min(Math.ceil((due - clock.time) / clock.timeStep), 64), 1));
    if (clock.time < due) continue;
    rings.push(await engine.front());
    due = nextRingTime(clock.time, interval);
  }

  const look = firstLook(scene, quantities);
  const aspect = Math.min(Math.max(aspectOf(scene.domain, look), 1 / MOST_ASPECT), MOST_ASPECT);
  const width = Math.round(Math.min(SIZE[0], SIZE[1] * aspect));
  const size: Pair = [width, Math.round(width / aspect)];
  const whole = { left: 0, top: 0, width, height: size[1], ...extentOf(scene.domain.cells, look) };
  const history = [...rings.flat(), ...(await engine.front())];
  const framing = scene.front ? closeUp(whole, curvesOnPage(history, scene.domain, clock.shift, look, whole)) : whole;
  // Twice the size at half the density gives lines that suit a small picture.
  const doubled = { ...framing, width: 2 * width, height: 2 * size[1] };
  const viewport = {
    size: [doubled.width, doubled.height],
    pixelRatio: 0.5,
    framing: doubled,
    background: [0, 0, 0],
  } as const;
  const { pixels } = await engine.picture(look, viewport);
  drawCurves(pixels, curvesOnPage([...rings.flat(), ...outlinesOf(scene)], scene.domain, clock.shift, look, framing));

  const Description = `t = ${clock.time.toPrecision(3)} of ${scene.time.end} s on ${scene.domain.cells.join(' x ')} cells`;
  console.log(`${source.name}: ${Description}`);
  // Five bits a channel halve the file, and do not show at this size.
  const data = pixels.data.filter((_, k) => k % 4 < 3).map((value) => (value & 0xf8) | 4);
  const text = { Description, Fingerprint: fingerprintOf(source) };
  return encode({ ...pixels, data, channels: 3, depth: 8, text }, { zlib: { level: 9 } });
}

const names = process.argv.slice(2);
const scenes = builtInScenes();
const unknown = names.filter((name) => !scenes.some((scene) => scene.name === name));
if (unknown.length > 0) throw new Error(`No built-in scene is named ${unknown.join(' or ')}`);
for (const file of readdirSync(FOLDER))
  if (!scenes.some(({ name }) => file === `${name}.png`)) rmSync(`${FOLDER}/${file}`);

const processor = await openProcessor('auto');
const engine = new Engine(processor, cpuPainter);
for (const scene of scenes) {
  const file = `${FOLDER}/${scene.name}.png`;
  const current = existsSync(file) && decode(readFileSync(file)).text.Fingerprint === fingerprintOf(scene);
  if (names.length > 0 ? names.includes(scene.name) : !current) writeFileSync(file, await thumbnailOf(engine, scene));
}
await engine.close();
processor.dispose();
