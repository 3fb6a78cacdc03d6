/** Sliders and choices, made from the schema and the scene's text. */
import GUI, { type Controller, type NumberController } from 'lil-gui';
import { formatNumber } from '../../formats/text.ts';
import { roundStep } from '../../formats/ticks.ts';
import { normalAxis } from '../../numerics/grid.ts';
import type { Pair } from '../../scene/scene.ts';
import { takesBrush, takesSeeds } from '../../simulation/alterable.ts';
import { symmetrySides } from '../../view/look.ts';
import { unitOfScales } from '../../view/overlay.ts';
import { PALETTE_NAMES } from '../../view/palettes.ts';
import { inUnit, labelled, nameOf } from '../../view/units.ts';
import { make } from '../dom.ts';
import type { Lab } from '../lab.ts';
import type { RunRecord } from '../run-record.ts';
import { type Path, scaledCells } from '../scene-text.ts';
import { type Slider, slidersOf, travelOf, wordsAt } from '../settings.ts';
import { THEMES, theme } from '../theme.ts';
import type { Panel, PanelContext } from './panels.ts';

const REFINEMENTS = [0.25, 0.5, 1, 2, 4, 8];
/** Milliseconds that a slider must rest before its value is applied: each value compiles shaders. */
const REST = 200;
/** A whole number from this size on is taken for a count, and dragged in whole steps. */
const WHOLE_FROM = 8;
const METHOD = ['front', 'method'];

/** A number at the end of a path is a part of a pair. Any other counts the items of a list. */
function labelOf(path: Path): string {
  const words = path.map((key, n) => (typeof key === 'string' ? key : n === path.length - 1 ? 'xy'[key] : key + 1));
  return words.slice(path.length > 2 ? 1 : 0).join(' ');
}

class Controls {
  private gui?: GUI;
  private layout = '';
  /** Each brings one control up to date. */
  private refreshers: (() => void)[] = [];
  private showRange?: (run: RunRecord) => void;
  private sliders: readonly Slider[] = [];
  private pending = 0;
  private readonly closed = new Map([['Other settings', true]]);

  constructor(
    private readonly lab: Lab,
    private readonly element: HTMLElement,
  ) {
    lab.on('run', () => this.update());
    lab.on('look', () => this.update());
    lab.on('frame', () => lab.run && this.showRange?.(lab.run));
  }

  /** Controls are made anew only when the scene has other ones, so that a slider can be dragged through a change. */
  update(): void {
    const { run } = this.lab;
    if (!run || this.pending > 0) return;
    const sliders = slidersOf(run.source.text);
    this.sliders = sliders;
    const shape = sliders.map(({ path, unit }) => [path, unit]);
    const { parameters, domain } = run.scene;
    const layout = JSON.stringify([
      run.source.file,
      shape,
      Object.keys(parameters),
      domain.cells,
      run.quantities,
      symmetrySides(run.scene),
    ]);
    if (layout !== this.layout) this.build(run, sliders);
    this.layout = layout;
    for (const refresh of this.refreshers) refresh();
  }

  private build(run: RunRecord, sliders: readonly Slider[]): void {
    for (const folder of this.gui?.folders ?? []) this.closed.set(folder._title, folder._closed);
    const holder = this.gui
      ?.controllersRecursive()
      .find(({ domElement }) => domElement.contains(document.activeElement));
    this.gui?.destroy();
    this.refreshers = [];
    const gui = new GUI({ container: this.element, title: 'Controls' });
    this.gui = gui;
    const folder = (title: string): GUI => gui.addFolder(title).open(!this.closed.get(title));
    const names = Object.keys(run.scene.parameters);
    const parameters = names.length > 0 ? folder('Parameters') : gui;
    for (const name of names) {
      const slider = sliders.find(({ path }) => path[0] === 'parameters' && path[1] === name);
      if (slider) this.addSlider(parameters, slider, name, run);
      else this.bind(parameters, `${name} (derived)`, () => formatNumber(this.run.scene.parameters[name])).disable();
    }
    this.addRun(folder('Run'), run);
    this.addView(folder('View'), run);
    const others = folder('Other settings');
    for (const slider of sliders.filter(({ path }) => path[0] !== 'parameters')) {
      this.addSlider(others, slider, labelOf(slider.path), run);
    }
    const heir = gui.controllersRecursive().find(({ _name }) => _name === holder?._name);
    heir?.domElement.querySelector<HTMLElement>('input, select')?.focus();
  }

  private get run(): RunRecord {
    return this.lab.run as RunRecord;
  }

  /** A control that shows what `read` gives. */
  private bind<T>(gui: GUI, name: string, read: () => T, choices?: object): Controller {
    const state = { value: read() };
    const controller = gui.add(state as { value: never }, 'value', choices as never).name(name);
    this.refreshers.push(() => {
      state.value = read();
      controller.updateDisplay();
    });
    return controller;
  }

  /** A value that is refused leaves the run as it was, and its control goes back. */
  private async change(path: Path, value: string | number | Pair): Promise<void> {
    this.pending++;
    await this.lab.attempt(this.lab.change(path, value));
    this.pending--;
    this.update();
  }

  private addSlider(gui: GUI, slider: Slider, name: string, run: RunRecord): void {
    const { path, unit, siUnit } = slider;
    const state = { value: slider.value };
    const symbol = unit || (siUnit === '1' || run.units.scaled ? '' : (siUnit ?? ''));
    const controller = gui.add(state, 'value', ...travelOf(slider)) as NumberController;
    controller.name(symbol ? `${name} (${symbol})` : name);
    controller.domElement.title = `${path.join('.')}: ${slider.description}`;
    controller.domElement.dataset.path = path.join('.');
    const input = controller.domElement.querySelector('input') as HTMLInputElement;
    let [written, busy, typed] = [slider.value, false, false];
    let timer: ReturnType<typeof setTimeout> | undefined;

    const apply = (): Promise<void> => this.change(path, unit ? `${state.value} ${unit}` : state.value);
    // A number that is typed may lie beyond the ends of the slider.
    const onTyping = (): void => {
      typed = true;
      controller.min(-Number.MAX_VALUE).max(Number.MAX_VALUE);
    };
    controller.domElement.addEventListener('input', onTyping, { capture: true });
    controller.onChange((value: number) => {
      busy = true;
      clearTimeout(timer);
      if (typed) return;
      const [low, high] = travelOf({ ...slider, value: written });
      const whole = slider.range === 'count' || (Number.isInteger(written) && written >= WHOLE_FROM && !unit);
      const step = Math.max(roundStep((high - low) / 1000), Number(whole));
      state.value = Number((step * Math.round(value / step)).toPrecision(12));
      timer = setTimeout(apply, REST);
    });
    controller.onFinishChange(() => {
      clearTimeout(timer);
      [busy, typed] = [false, false];
      void apply();
    });
    this.refreshers.push(() => {
      const now = this.sliders.find((each) => each.path.join() === path.join());
      if (!now || busy) return;
      const [low, high] = travelOf(now);
      [written, state.value] = [now.value, now.value];
      controller.min(low).max(high).updateDisplay();
      input.value = String(now.value);
    });
  }

  private addRun(gui: GUI, { scene }: RunRecord): void {
    const { lab } = this;
    const grids = [...new Set(REFINEMENTS.map((factor) => scaledCells(scene.domain.cells, factor).join(' × ')))];
    this.bind(gui, 'Resolution', () => this.run.scene.domain.cells.join(' × '), grids).onChange((grid: string) => {
      const [columns, rows] = grid.split(' × ').map(Number);
      void this.change(['domain', 'cells'], [columns, rows]);
    });
    if (scene.heat?.phaseChange && !scene.twoScale) {
      const method = this.bind(gui, 'Method', () => this.run.scene.front?.method ?? 'enthalpy', wordsAt(METHOD));
      method.onChange((name: string) => this.change(METHOD, name));
    }
    gui.add(lab, 'fullSpeed', { watchable: false, full: true }).name('Speed').domElement.title =
      'At a watchable speed a run lasts at least 15 seconds.';
    if (takesBrush(scene) || takesSeeds(scene)) gui.add(lab, 'brushSize', 0.01, 0.2, 0.005).name('Brush size');
  }

  private addView(gui: GUI, { quantities, scene }: RunRecord): void {
    const { lab } = this;
    const choose = (name: string, key: Exclude<keyof Lab['look'], 'range'>, choices?: object): void => {
      this.bind(gui, name, () => lab.look[key], choices).onChange((value: unknown) => lab.setLook({ [key]: value }));
    };
    choose('Field', 'quantity', Object.fromEntries(quantities.map((name) => [nameOf(name), name])));
    choose('Colours', 'palette', ['auto', ...PALETTE_NAMES]);
    this.addRange(gui);
    if (quantities.includes('liquidFraction')) {
      choose('Front', 'front');
      choose('Growth rings', 'rings');
    }
    if (scene.heat) choose('Isotherms', 'isotherms');
    if (scene.flow) choose('Streamlines', 'streamlines');
    choose('Scale', 'axes', { axes: true, bar: false });
    for (const [axis, key] of (['mirrorX', 'mirrorY'] as const).entries()) {
      const sides = symmetrySides(scene).filter((side) => normalAxis(side) === axis);
      if (sides.length > 0) choose(['Mirror sideways', 'Mirror up or down'][axis], key, ['none', ...sides]);
    }
    gui.add(theme, 'choice', THEMES).name('Theme');
  }

  /** The ends of the colour bar, in the unit that it shows. Typing one holds both. */
  private addRange(gui: GUI): void {
    const { lab } = this;
    const ends = { low: 0, high: 1 };
    const holding = this.bind(gui, 'Hold the colours', () => lab.look.range !== undefined);
    holding.onChange((held: boolean) => lab.setLook({ range: held ? this.run.scales?.range : undefined }));
    const controllers = (['low', 'high'] as const).map((end) =>
      gui.add(ends, end).onFinishChange(() => {
        const { scales, units } = this.run;
        if (!scales) return;
        const { factor, offset } = unitOfScales(scales, units);
        if (ends.high > ends.low) lab.setLook({ range: [offset + ends.low / factor, offset + ends.high / factor] });
        else lab.emit('notice', 'The low end of the colour bar must lie below the high one.');
      }),
    );
    this.showRange = ({ scales, units }) => {
      for (const controller of controllers) controller.show(lab.look.range !== undefined);
      if (!scales || !lab.look.range || controllers.some((each) => each.domElement.contains(document.activeElement)))
        return;
      const unit = unitOfScales(scales, units);
      [ends.low, ends.high] = scales.range.map((value) => Number(inUnit(value, unit).toPrecision(6)));
      for (const [n, controller] of controllers.entries())
        controller.name(labelled(['From', 'To'][n], unit)).updateDisplay();
    };
    this.showRange(this.run);
  }
}

export function controlsPanel({ lab, element }: PanelContext): Panel {
  const holder = make('div');
  const note =
    'A change goes into the running fields if the grid, the method and the initial state stay the same. ' +
    'Otherwise the run starts again.';
  element.append(holder, make('p', { className: 'quiet note' }, note));
  const controls = new Controls(lab, holder);
  return { onShown: () => controls.update() };
}
