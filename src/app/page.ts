import type { BackendInfo } from '../compute/backend.ts';
import { type Coloured, displayAspect, PALETTE_SIZE, palette, type Range } from '../formats/appearance.ts';
import { describeProcessor, formatNumber } from '../formats/text.ts';
import type { Scene } from '../scene/scene.ts';

const TICKS = 5;
const ZERO_CELSIUS = 273.15;
/** Below this many kelvin a scene is taken to be cryogenic or dimensionless, and keeps its own numbers. */
const CELSIUS_FROM = 200;
const LARGEST_CANVAS = 4096;

export type State = 'loading' | 'running' | 'paused' | 'finished' | 'stopped';

/** Everything written to the elements of index.html. */
export class Page {
  readonly canvas = element('field') as HTMLCanvasElement;
  readonly controls = element('controls');
  private readonly stage = element('stage');
  private aspect = 1;
  private end = 0;

  constructor() {
    const colours = palette();
    const stops = Array.from({ length: PALETTE_SIZE }, (_, k) => `rgb(${colours.subarray(4 * k, 4 * k + 3).join()})`);
    element('scale-colours').style.background = `linear-gradient(to right, ${stops.join()})`;
  }

  onResize(listener: () => void): void {
    new ResizeObserver(listener).observe(this.stage);
  }

  showProcessor(info: BackendInfo): void {
    write('adapter', describeProcessor(info));
  }

  showScene({ title, domain, time, heat, flow, front }: Scene): void {
    this.aspect = displayAspect(domain.cells, domain.size);
    this.end = time.end;
    document.title = `${title} · Meltfront`;
    write('title', title);
    element('front-key').hidden = !heat?.phaseChange && !front;
    element('streamline-key').hidden = !flow;
  }

  showTime(seconds: number): void {
    write('time', `${formatNumber(seconds, 5)} s`);
  }

  showState(state: State): void {
    write('state', `of ${formatNumber(this.end)} s, ${state}`);
  }

  /** Empty text clears it. */
  showMessage(text: string): void {
    write('message', text);
    element('message').hidden = text === '';
  }

  showLegend(quantity: Coloured, [low, high]: Range): void {
    const celsius = quantity === 'temperature' && low >= CELSIUS_FROM;
    const decimals = high > low ? Math.min(Math.max(2 - Math.floor(Math.log10(high - low)), 0), 20) : 2;
    const ticks = Array.from({ length: TICKS }, (_, k) => {
      const value = low + ((high - low) * k) / (TICKS - 1) - (celsius ? ZERO_CELSIUS : 0);
      const tick = document.createElement('span');
      tick.textContent = formatNumber(Number(value.toFixed(decimals)), 8);
      return tick;
    });
    const temperature = `Temperature (${celsius ? '°C' : 'K'})`;
    write('scale-label', { temperature, speed: 'Speed (m/s)', liquidFraction: 'Liquid fraction' }[quantity]);
    element('scale-ticks').replaceChildren(...ticks);
    element('legend').hidden = false;
  }

  /** The largest canvas of the scene's shape that fits. Resizing clears a canvas, so draw straight after. */
  fitCanvas(pixelRatio: number): void {
    const { canvas, stage, aspect } = this;
    const width = Math.min(stage.clientWidth, stage.clientHeight * aspect);
    for (const [side, size] of [
      ['width', width],
      ['height', width / aspect],
    ] as const) {
      const pixels = Math.min(Math.max(Math.round(size * pixelRatio), 1), LARGEST_CANVAS);
      if (canvas[side] !== pixels) canvas[side] = pixels;
      canvas.style[side] = `${Math.round(size)}px`;
    }
    canvas.hidden = false;
  }
}

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found;
}

/** Rewriting equal text would drop the reader's selection every frame. */
function write(id: string, text: string): void {
  const target = element(id);
  if (target.textContent !== text) target.textContent = text;
}
