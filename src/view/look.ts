/** What is drawn of a run, and where. All plain data, so that it can go to a worker. */
import { colouredQuantity, type Range } from '../formats/appearance.ts';
import { type Axis, Grid, isHighSide, normalAxis } from '../numerics/grid.ts';
import { evaluator } from '../scene/expression/tree.ts';
import { type Pair, type Scene, SIDES, type Side } from '../scene/scene.ts';
import type { PaletteName } from './palettes.ts';

export interface Look {
  quantity: string;
  palette: PaletteName | 'auto';
  /** In SI. Absent: it follows the field. */
  range?: Range;
  front: boolean;
  isotherms: boolean;
  streamlines: boolean;
  rings: boolean;
  axes: boolean;
  /** The side that each axis is mirrored across. */
  mirrorX: Side | 'none';
  mirrorY: Side | 'none';
}

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The part of the mirrored grid that shows, in cells, and the rectangle of the page that it fills. */
export interface Framing extends Rectangle {
  readonly low: Pair;
  readonly high: Pair;
}

export interface Viewport {
  /** Of the whole canvas, in the page's pixels, as is the framing. */
  readonly size: Pair;
  readonly pixelRatio: number;
  readonly framing: Framing;
  /** 0 to 255. */
  readonly background: readonly [number, number, number];
}

/** RGBA, top row first. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** The axis, and walls that neither heat, drag nor tilt a front: the mirror image beyond them solves the same problem. */
export function symmetrySides(scene: Scene): Side[] {
  const { domain, heat, flow, front, pulling, alloy } = scene;
  return SIDES.filter((side) => {
    const axis = normalAxis(side);
    if (domain.periodic[axis] || domain.cells[axis] === 1) return false;
    if (domain.geometry === 'axisymmetric' && axis === 0) return side === 'left' && domain.origin[0] === 0;
    if (pulling?.[axis] || scene.scalars || scene.porous || scene.accretion || scene.distributions || scene.twoScale)
      return false;
    if (alloy?.solutes.some(({ walls }) => Object.values(walls[side]).some(Boolean))) return false;
    if (heat && Object.values(heat.walls[side]).some(Boolean)) return false;
    if (flow && (!flow.walls[side].slip || flow.buoyancy?.gravity[axis])) return false;
    if (!front) return true;
    const carried = front.method === 'rule' ? front.velocity : front.windows.some((w) => normalAxis(w.follow) === axis);
    return !carried && Math.abs(Math.cos(front.contactAngle[side])) < 1e-9;
  });
}

/** Mirrors the axis, and a wall at the origin that cuts a single crystal in two. */
function mirrorOf(scene: Scene, side: Side): Side | 'none' {
  const { domain, front } = scene;
  if (!symmetrySides(scene).includes(side)) return 'none';
  if (domain.geometry === 'axisymmetric' && side === 'left') return side;
  if (!front?.initialSolid || domain.origin[normalAxis(side)] !== 0) return 'none';
  const levelAt = evaluator(front.initialSolid, ['x', 'y']);
  const along = 1 - normalAxis(side);
  const places = [...new Grid(domain).centres(along as Axis)];
  const solid = places.map((at) => (along === 0 ? levelAt(at, 0) : levelAt(0, at)) < 0);
  const bodies = solid.filter((isSolid, n) => isSolid && !solid[n - 1]).length;
  return bodies === 1 && solid.includes(false) ? side : 'none';
}

export function firstLook(scene: Scene, quantities: readonly string[]): Look {
  return {
    quantity: colouredQuantity(quantities.filter((name) => !scene.regions.some((region) => region.name === name))),
    palette: 'auto',
    front: true,
    isotherms: !scene.flow,
    streamlines: true,
    rings: true,
    axes: true,
    mirrorX: mirrorOf(scene, 'left'),
    mirrorY: mirrorOf(scene, 'bottom'),
  };
}

/** The grid with its mirror images, in cells. */
export function extentOf(cells: Pair, { mirrorX, mirrorY }: Look): Pick<Framing, 'low' | 'high'> {
  const [x, y] = [mirrorX, mirrorY].map((side, axis): Pair => {
    if (side === 'none') return [0, cells[axis]];
    return isHighSide(side) ? [0, 2 * cells[axis]] : [-cells[axis], cells[axis]];
  });
  return { low: [x[0], y[0]], high: [x[1], y[1]] };
}

/** The place in the grid of which a point is the mirror image, or the point itself. */
export function folded(point: Pair, cells: Pair): Pair {
  const fold = (axis: number): number => cells[axis] - Math.abs(cells[axis] - Math.abs(point[axis]));
  return [fold(0), fold(1)];
}

/** 1 for each axis whose mirror turns a quantity's sign. */
export function oddnessOf(quantity: string): Pair {
  const turns = quantity === 'streamFunction' || quantity === 'vorticity';
  return [Number(turns || quantity === 'velocityX'), Number(turns || quantity === 'velocityY')];
}

export function toPage({ left, top, width, height, low, high }: Framing, [i, j]: Pair): Pair {
  return [left + (width * (i - low[0])) / (high[0] - low[0]), top + (height * (high[1] - j)) / (high[1] - low[1])];
}

export function toCells({ left, top, width, height, low, high }: Framing, [x, y]: Pair): Pair {
  return [low[0] + ((x - left) / width) * (high[0] - low[0]), high[1] - ((y - top) / height) * (high[1] - low[1])];
}
