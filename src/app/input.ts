/** Mouse, touch and keyboard on the stage, and the buttons that choose a tool. */
import { clamp } from '../numerics/grid.ts';
import type { Pair } from '../scene/scene.ts';
import { byId } from './dom.ts';
import type { Lab } from './lab.ts';
import type { Stage } from './stage.ts';
import { type Gesture, suits, TOOLS, type Tool, type Tools } from './tools.ts';

const ARROWS: Readonly<Record<string, Pair>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** In pixels. */
const KEY_STEP = 16;
const KEY_ZOOM = 1.4;
const HINTS: Readonly<Record<Tool, string>> = {
  move: 'Drag to move, and scroll or pinch to zoom.',
  heat: 'Draw on the field to heat it.',
  cool: 'Draw on the field to cool it.',
  seed: 'Click in the liquid to plant a seed of solid.',
  probe: 'Click to place a probe, or drag for a line profile.',
};

export class Input {
  private tool: Tool = 'move';
  private gesture?: Gesture;
  private readonly fingers = new Map<number, Pair>();
  /** Where the pointer is, or where the arrow keys have put it. */
  private cursor?: Pair;

  /** In a frame on another page, the wheel scrolls that page unless Ctrl is down. */
  constructor(
    private readonly lab: Lab,
    private readonly stage: Stage,
    private readonly tools: Tools,
    embedded: boolean,
  ) {
    const { element } = stage;
    element.addEventListener('pointerdown', (event) => this.press(event));
    element.addEventListener('pointermove', (event) => this.drag(event));
    element.addEventListener('pointerup', (event) => this.release(event, false));
    element.addEventListener('pointercancel', (event) => this.release(event, true));
    element.addEventListener('pointerleave', () => this.point(undefined));
    element.addEventListener('dblclick', () => this.tool === 'move' && this.fit());
    element.addEventListener('keydown', (event) => this.steer(event));
    element.addEventListener('keyup', ({ key }) => key === 'Enter' && this.finish(false));
    element.addEventListener('blur', () => this.fingers.size === 0 && this.finish(true));
    const onWheel = (event: WheelEvent): void => {
      if (embedded && !event.ctrlKey) return;
      event.preventDefault();
      this.zoom(this.pointOf(event), Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -150, 150) / 300));
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    document.addEventListener('keydown', (event) => this.shortcut(event));

    for (const tool of TOOLS) byId(`tool-${tool}`).onclick = () => this.choose(tool, true);
    byId('fit').onclick = () => this.fit();
    lab.on('frame', () => {
      byId('fit').hidden = !stage.camera.zoomed;
    });
    lab.on('run', () => {
      for (const tool of TOOLS) byId(`tool-${tool}`).hidden = !lab.run || !suits(tool, lab.run);
      if (byId(`tool-${this.tool}`).hidden) this.choose('move', false);
    });
  }

  private choose(tool: Tool, explain: boolean): void {
    if (byId(`tool-${tool}`).hidden) return;
    this.tool = tool;
    for (const each of TOOLS) byId(`tool-${each}`).ariaPressed = String(each === tool);
    this.stage.element.dataset.tool = tool;
    if (explain) this.lab.emit('notice', HINTS[tool]);
    this.point(this.cursor);
  }

  private pointOf({ clientX, clientY }: MouseEvent): Pair {
    const { left, top } = this.stage.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private get middle(): Pair {
    const { left = 0, top = 0, width = 0, height = 0 } = this.stage.framing ?? {};
    return [left + width / 2, top + height / 2];
  }

  /** Moves the brush's outline, and asks for the value there. */
  private point(point: Pair | undefined, byKeys = false): void {
    const { lab, tools, tool } = this;
    this.cursor = point;
    lab.probes.pointer = point && tools.placeAt(point);
    const radius = { move: 0, probe: byKeys ? 4 : 0, seed: tools.brushRadius / 2 }[tool as string] ?? tools.brushRadius;
    const outline = byId('cursor');
    outline.hidden = !lab.probes.pointer || radius === 0;
    if (point && !outline.hidden) {
      outline.style.cssText = `width: ${2 * radius}px; translate: ${point[0] - radius}px ${point[1] - radius}px`;
    }
    if (lab.probes.pointer) lab.resample();
    else byId('pointer').hidden = true;
  }

  private press(event: PointerEvent): void {
    if (event.button === 2) return;
    const point = this.pointOf(event);
    this.stage.element.setPointerCapture(event.pointerId);
    this.fingers.set(event.pointerId, point);
    this.finish(true);
    if (this.fingers.size > 1) return;
    this.point(point);
    this.gesture = this.tools.begin(event.button === 1 || event.shiftKey ? 'move' : this.tool, point);
  }

  private drag(event: PointerEvent): void {
    const [point, before] = [this.pointOf(event), this.fingers.get(event.pointerId)];
    const other = [...this.fingers].find(([id]) => id !== event.pointerId)?.[1];
    if (before) this.fingers.set(event.pointerId, point);
    if (before && other) {
      const [gap, gapBefore] = [point, before].map(([x, y]) => Math.hypot(x - other[0], y - other[1]) || 1);
      this.zoom([(before[0] + other[0]) / 2, (before[1] + other[1]) / 2], gap / gapBefore);
      this.stage.camera.pan([(point[0] - before[0]) / 2, (point[1] - before[1]) / 2]);
      return;
    }
    this.gesture?.move(point);
    this.point(point);
  }

  private release(event: PointerEvent, cancelled: boolean): void {
    this.fingers.delete(event.pointerId);
    this.finish(cancelled);
  }

  private finish(cancelled: boolean): void {
    this.gesture?.end(cancelled);
    this.gesture = undefined;
  }

  private zoom(point: Pair, factor: number): void {
    this.stage.camera.zoomAt(point, factor);
    this.lab.redraw();
  }

  private fit(): void {
    this.stage.camera.fit();
    this.lab.redraw();
  }

  /** The arrows move the view, or else the tool; Enter is the mouse button. */
  private steer(event: KeyboardEvent): void {
    const [arrow, [x, y]] = [ARROWS[event.key], this.cursor ?? this.middle];
    if (event.key === 'Enter' && !event.repeat) this.gesture ??= this.tools.begin(this.tool, [x, y]);
    if (!arrow) return;
    event.preventDefault();
    const step = event.shiftKey ? 2 : KEY_STEP;
    if (this.tool === 'move') {
      this.stage.camera.pan([-2 * step * arrow[0], -2 * step * arrow[1]]);
      this.lab.redraw();
      return;
    }
    const { clientWidth, clientHeight } = this.stage.element;
    const point: Pair = [clamp(x + step * arrow[0], 0, clientWidth), clamp(y + step * arrow[1], 0, clientHeight)];
    this.gesture?.move(point);
    this.point(point, true);
  }

  private shortcut(event: KeyboardEvent): void {
    const { lab } = this;
    const target = event.target as HTMLElement;
    if (event.ctrlKey || event.metaKey || event.altKey || target.closest('input, textarea, select, dialog, .cm-editor'))
      return;
    if (event.key === ' ' && target.closest('button, summary, a')) return;
    const zoom = (factor: number) => (): void => this.zoom(this.cursor ?? this.middle, factor);
    const actions: Record<string, () => void> = {
      ' ': () => lab.togglePlay(),
      '.': () => lab.stepOnce(),
      r: () => lab.reset(),
      '+': zoom(KEY_ZOOM),
      '=': zoom(KEY_ZOOM),
      '-': zoom(1 / KEY_ZOOM),
      0: () => this.fit(),
      ...Object.fromEntries(TOOLS.map((tool) => [tool[0], () => this.choose(tool, true)])),
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  }
}
