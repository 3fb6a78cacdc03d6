import type { Processor } from '../compute/backend.ts';
import { messageOf } from '../formats/text.ts';
import type { Scene } from '../scene/scene.ts';
import { Simulation } from '../simulation/simulation.ts';
import type { FieldView } from '../view/field-view.ts';
import { Layers } from '../view/layers.ts';
import { Pace } from './pace.ts';
import type { Page } from './page.ts';

/** Milliseconds between readbacks of the colour range while playing. */
const RESCALE_INTERVAL = 250;

interface Run {
  readonly simulation: Simulation;
  readonly layers: Layers;
  readonly pace: Pace;
  rescaledAt: number;
  drawingTime: number;
}

/** The frame loop. Controls only leave requests, taken up between frames, so nothing is freed while in use. */
export class Player {
  playing = true;
  private run?: Run;
  private requested?: () => Scene;
  private stale = false;

  constructor(
    private readonly processor: Processor,
    private readonly view: FieldView,
    private readonly page: Page,
  ) {}

  load(scene: () => Scene): void {
    this.requested = scene;
  }

  /** Draws again even when paused. */
  invalidate(): void {
    this.stale = true;
  }

  async loop(): Promise<never> {
    for (;;) {
      await new Promise(requestAnimationFrame);
      try {
        await this.frame();
      } catch (error) {
        this.close();
        this.page.showState('stopped');
        this.page.showMessage(messageOf(error));
      }
    }
  }

  private async frame(): Promise<void> {
    if (this.requested) await this.open(this.requested);
    else if (this.run && this.playing && !this.run.simulation.finished) await this.step(this.run);
    if (!this.run) return;
    const moving = this.playing && !this.run.simulation.finished;
    if (this.stale) await this.draw(this.run, moving);
    this.page.showState(this.run.simulation.finished ? 'finished' : moving ? 'running' : 'paused');
  }

  private async open(readScene: () => Scene): Promise<void> {
    this.requested = undefined;
    this.close();
    this.page.showMessage('');
    this.page.showState('loading');
    const scene = readScene();
    this.page.showScene(scene);
    const onWarning = (text: string): void => this.page.showMessage(text);
    const simulation = await Simulation.create(scene, this.processor, { onWarning });
    this.run = { simulation, layers: new Layers(simulation), pace: new Pace(), rescaledAt: -Infinity, drawingTime: 0 };
    this.stale = true;
  }

  private async step({ simulation, pace, drawingTime }: Run): Promise<void> {
    const [before, started] = [simulation.steps, performance.now()];
    await simulation.advance({ maxSteps: pace.stepsFor(simulation.scene.time.end / simulation.timeStep) });
    pace.record(simulation.steps - before, performance.now() - started, drawingTime);
    this.stale = true;
  }

  private async draw(run: Run, moving: boolean): Promise<void> {
    const started = performance.now();
    this.stale = false;
    if (!moving || started - run.rescaledAt > RESCALE_INTERVAL) {
      await run.layers.rescale();
      run.rescaledAt = started;
      this.page.showLegend(run.layers.quantity, run.layers.range);
    }
    // A software adapter pays for every pixel with time taken from the solver.
    const pixelRatio = this.processor.info.software ? 1 : Math.min(devicePixelRatio, 2);
    this.page.fitCanvas(pixelRatio);
    await this.view.draw(run.layers.frame(pixelRatio));
    this.page.showTime(run.simulation.time);
    run.drawingTime = performance.now() - started;
  }

  private close(): void {
    this.run?.simulation.dispose();
    this.run = undefined;
  }
}
