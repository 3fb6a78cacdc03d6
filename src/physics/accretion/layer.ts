/**
 * Backward Euler in one layer, on cells of equal mass that stretch with it:
 *
 *     mass_old (T - T_old) = sum over both faces of (conductance + inflow share) (T_beyond - T).
 *
 * Mass crosses a face at the mean of its cells, and an end at that end's temperature. The elimination runs from the
 * outer end to the front, so it gives the heat that reaches the front for any temperature there. No pivot is a
 * difference, so a layer may be as thin as it likes. Unlike numerics/line.ts it is implicit in what the mass carries.
 */
import layerWgsl from '../../../shaders/physics/accretion/layer.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import type { Pair } from '../../scene/scene.ts';
import type { Columns } from './columns.ts';

/** In cells. */
export const THINNEST = 1e-12;
/** Of conduction: what is left of a link against a fast flow, which is then upwinded. */
const WEAKEST = 0.01;

export interface Layer {
  /** Its first row of nodes. */
  readonly first: number;
  /** Heat capacities: of the layer before the step, and of what joins it at each end. */
  readonly old: number;
  readonly outer: number;
  readonly inner: number;
  /** Conductivity times the step. */
  readonly conduction: number;
  /** After the step: the place of the outer end, and the way from there to the front. */
  readonly start: number;
  readonly span: number;
  /** Temperatures are solved for as differences from this, which keeps the digits of a thin layer's heat flux. */
  readonly base: number;
}

export interface Elimination {
  /** The front gains heat[0] - heat[1] u when it is u above the base. */
  readonly heat: Pair;
  /** Stores the temperatures. Returns the outer end's above the base, and the heat conducted in there. */
  finish(front: number): Pair;
}

export function layerShader(columns: Columns): Shader {
  return { uses: [columns.shader], wgsl: layerWgsl, constants: { THINNEST, WEAKEST } };
}

/** How strongly the nodes before and after a face are drawn to each other. */
function linksOf(columns: Columns, layer: Layer, face: number): Record<'ahead' | 'behind', number> {
  const { cells } = columns;
  const share = face === 0 ? 1 : face === cells ? 0 : 0.5;
  const flow = layer.outer - (face / cells) * (layer.outer + layer.inner);
  const gap = (Math.max(Math.abs(layer.span), THINNEST) / cells) * (share === 0.5 ? 1 : 0.5);
  const conducted = (layer.conduction * columns.areaSquared(layer.start + (face / cells) * layer.span)) / gap;
  const least = WEAKEST * conducted;
  return {
    ahead: Math.max(conducted - (1 - share) * flow, least + Math.max(-flow, 0)),
    behind: Math.max(conducted + share * flow, least + Math.max(flow, 0)),
  };
}

/** The outer end gains supply[0] - supply[1] u, or without a supply is held at the base. */
export function eliminate(
  columns: Columns,
  nodes: Float64Array,
  column: number,
  layer: Layer,
  supply?: Pair,
): Elimination {
  const mass = layer.old / columns.cells;
  const outermost = linksOf(columns, layer, 0);
  // A node is offset + (1 - rest) times the next.
  const pivot = (supply?.[1] ?? 0) + outermost.ahead;
  const rows: Pair[] = [supply ? [supply[0] / pivot, supply[1] / pivot] : [0, 1]];
  let links = outermost;
  for (let k = 1; k <= columns.cells; k++) {
    const [offset, rest] = rows[k - 1];
    const heat = links.behind * offset + mass * (nodes[columns.slot(layer.first + k, column)] - layer.base);
    const weight = links.behind * rest + mass;
    links = linksOf(columns, layer, k);
    rows.push([heat / (weight + links.ahead), weight / (weight + links.ahead)]);
  }
  const [offset, rest] = rows[columns.cells];
  return {
    heat: [links.behind * offset, links.behind * rest],
    finish(front) {
      let [u, next] = [front, front];
      nodes[columns.slot(layer.first + rows.length, column)] = layer.base + u;
      for (let k = columns.cells; k >= 0; k--) {
        [u, next] = [rows[k][0] + (1 - rows[k][1]) * u, u];
        nodes[columns.slot(layer.first + k, column)] = layer.base + u;
      }
      return [u, outermost.ahead * (u - next)];
    },
  };
}
