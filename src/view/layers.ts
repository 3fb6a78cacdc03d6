/** Turns a simulation and a look into what a painter needs. Its fields are freed with the simulation. */
import type { Backend, Field } from '../compute/backend.ts';
import { type Range, streamlineSpacing } from '../formats/appearance.ts';
import { roundStep } from '../formats/ticks.ts';
import { givenTemperatures } from '../simulation/numbers.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { type Look, oddnessOf, type Pixels, type Rectangle, toCells, type Viewport } from './look.ts';
import type { Palette } from './palettes.ts';
import { Units } from './units.ts';

export const LAYERS = ['colour', 'front', 'stream', 'isotherm'] as const;
export type Layer = (typeof LAYERS)[number];

/** Each layer's offset and scale map a stored value to what is drawn. A scale of zero hides a layer of lines. */
export const STYLE_MEMBERS = [
  ...(['nx', 'ny', 'stride', 'pixelRatio', 'originX', 'originY', 'perPixelX', 'perPixelY'] as const),
  ...(['oddX', 'oddY', 'pivot', 'frontWidth', 'frontLight'] as const),
  ...LAYERS.flatMap((layer) => [`${layer}Offset`, `${layer}Scale`] as const),
];
export type Style = Readonly<Record<(typeof STYLE_MEMBERS)[number], number>>;

export interface Frame {
  readonly backend: Backend;
  /** In the order of LAYERS. */
  readonly fields: readonly Field[];
  readonly style: Style;
  readonly palette: Palette;
  readonly width: number;
  readonly height: number;
  /** The pixels that the field covers. */
  readonly covered: Rectangle;
  readonly background: Viewport['background'];
}

export interface Painter {
  /** Shows a frame on the painter's canvas, or gives its pixels if it has none. */
  show(frame: Frame): Promise<Pixels | undefined>;
  pixelsOf(frame: Frame): Promise<Pixels>;
}

/** What a legend needs. */
export interface Scales {
  readonly quantity: string;
  readonly range: Range;
  readonly palette: Palette;
  /** In kelvin; 0 if none are drawn. */
  readonly isothermSpacing: number;
}

const SIGNED = ['velocityX', 'velocityY', 'streamFunction', 'vorticity', 'levelSet', 'curvature', 'phaseField'];
const ISOTHERMS = 12;
/** A part of the colour bar smaller than this gets no colours of its own. */
const LEAST_PART = 0.03;
/** Grooves in a crystal pass the melting point by up to this share of the bar, and that makes no warm melt. */
const MOST_OVERSHOOT = 0.25;
const FRONT_WIDTH = 1.6;

export class Layers {
  /** Only ever widens, so that a colour keeps its meaning as the run goes on. */
  temperatures: Range;
  private readonly given: Range;
  private readonly ranges = new Map<string, Range>();
  private readonly fields = new Map<Layer, Field>();
  private readonly units: Units;

  constructor(private readonly simulation: Simulation) {
    this.given = givenTemperatures(simulation.scene);
    this.temperatures = this.given;
    this.units = new Units(simulation.scene);
  }

  /** Whether a look needs extremes that have never been read. */
  lacks(look: Look): boolean {
    return this.scaled(look).some((name) => !this.ranges.has(name));
  }

  /** Reads back the extremes that set the colours and the spacing of lines: a few numbers, and no field. */
  async rescale(look: Look): Promise<void> {
    const names = this.scaled(look);
    const found = await Promise.all(names.map((name) => this.simulation.range(name)));
    this.ranges.clear();
    names.forEach((name, n) => {
      const [low, high] = found[n].every(Number.isFinite) ? found[n] : [0, 0];
      this.ranges.set(name, [low, high]);
      if (name !== 'temperature' || found[n].some(Number.isNaN)) return;
      this.temperatures = [Math.min(low, this.temperatures[0]), Math.max(high, this.temperatures[1])];
    });
  }

  scales(look: Look): Scales {
    const { quantity } = look;
    const range = look.range ?? this.rangeOf(quantity);
    const [coldest, hottest] = (quantity === 'temperature' && look.range) || this.temperatures;
    return {
      quantity,
      range,
      palette: look.palette === 'auto' ? this.paletteFor(quantity, range) : { name: look.palette },
      isothermSpacing: look.isotherms && hottest > coldest ? roundStep((hottest - coldest) / ISOTHERMS) : 0,
    };
  }

  /** Brings the fields up to the simulation's time. */
  frame(look: Look, { size, pixelRatio, framing, background }: Viewport): Frame {
    const { backend, grid, quantities } = this.simulation;
    const { range, palette, isothermSpacing } = this.scales(look);
    const streams = look.streamlines ? streamlineSpacing(this.ranges.get('streamFunction') ?? [0, 0]) : 0;
    // The quantity of each layer, where it counts from, and in what steps.
    const wanted: Record<Layer, [string, number, number]> = {
      colour: [look.quantity, range[0], range[1] - range[0] || 1],
      front: quantities.includes('levelSet') ? ['levelSet', 0, grid.unit] : ['liquidFraction', 0.5, 1],
      stream: ['streamFunction', -streams / 2, streams],
      isotherm: ['temperature', this.units.of('temperature').offset, isothermSpacing],
    };
    const mappings: Record<string, number> = {};
    const fields = LAYERS.map((layer) => {
      const [quantity, origin, unit] = wanted[layer];
      const drawn = unit !== 0 && quantities.includes(quantity);
      const field = this.fieldOf(drawn ? layer : 'colour');
      const { offset, scale } = drawn ? this.simulation.observe(quantity, field) : { offset: origin, scale: 0 };
      // Combined here in float64, where an offset in kelvin costs no digits.
      mappings[`${layer}Offset`] = drawn ? (offset - origin) / unit : 0;
      mappings[`${layer}Scale`] = drawn ? scale / unit : 0;
      return field;
    });

    const [width, height] = size.map((length) => Math.max(Math.round(length * pixelRatio), 1));
    const across = (at: number): number => Math.min(Math.max(Math.round(at * pixelRatio), 0), width);
    const down = (at: number): number => Math.min(Math.max(Math.round(at * pixelRatio), 0), height);
    const [left, top] = [across(framing.left), down(framing.top)];
    const [right, bottom] = [across(framing.left + framing.width), down(framing.top + framing.height)];
    const [origin, next] = [0, 1 / pixelRatio].map((at) => toCells(framing, [at, at]));
    const [oddX, oddY] = oddnessOf(look.quantity);
    const style = {
      ...{ nx: grid.nx, ny: grid.ny, stride: grid.stride, pixelRatio, oddX, oddY },
      ...{ originX: origin[0], originY: origin[1], perPixelX: next[0] - origin[0], perPixelY: next[1] - origin[1] },
      pivot: palette.pivot ?? -1,
      frontWidth: look.front ? FRONT_WIDTH : 0,
      // The ice map ends near white, so there the front takes the ink of the other lines.
      frontLight: Number(palette.name !== 'ice'),
      ...mappings,
    } as Style;
    const covered = { left, top, width: right - left, height: bottom - top };
    return { backend, fields, style, palette, width, height, covered, background };
  }

  private scaled({ quantity, streamlines }: Look): string[] {
    const names = new Set([quantity, 'temperature', ...(streamlines ? ['streamFunction'] : [])]);
    return [...names].filter((name) => this.simulation.quantities.includes(name));
  }

  private rangeOf(quantity: string): Range {
    if (quantity === 'liquidFraction') return [0, 1];
    const [low, high] = quantity === 'temperature' ? this.temperatures : (this.ranges.get(quantity) ?? [0, 0]);
    if (quantity === 'temperature') return high > low ? [low, high] : [low - 0.5, high + 0.5];
    // In steps of about 20%, so that the colours seldom change their meaning.
    const largest = Math.max(-low, high);
    const top = largest > 0 ? 2 ** (Math.ceil(4 * Math.log2(largest) - 1e-3) / 4) : 1;
    if (SIGNED.includes(quantity)) return [-top, top];
    return quantity === 'speed' || high === low ? [Math.min(low, 0), top] : [low, high];
  }

  private paletteFor(quantity: string, [low, high]: Range): Palette {
    if (SIGNED.includes(quantity)) return { name: 'blue to red' };
    if (quantity !== 'temperature') return { name: quantity === 'liquidFraction' ? 'blues' : 'viridis' };
    const { solidus, liquidus } = this.simulation.scene.heat?.phaseChange ?? {};
    if (solidus === undefined || liquidus === undefined) return { name: 'inferno' };
    const pivot = ((solidus + liquidus) / 2 - low) / (high - low);
    const undercooled = this.given[1] - liquidus < LEAST_PART * (high - low);
    if (pivot > 1 - (undercooled ? MOST_OVERSHOOT : LEAST_PART)) return { name: 'ice' };
    return pivot < LEAST_PART ? { name: 'inferno' } : { name: 'inferno', pivot };
  }

  private fieldOf(layer: Layer): Field {
    const { backend, grid } = this.simulation;
    const field = this.fields.get(layer) ?? backend.field(`view: ${layer}`, grid.length);
    this.fields.set(layer, field);
    return field;
  }
}
