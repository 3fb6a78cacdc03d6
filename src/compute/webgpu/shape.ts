/**
 * How a kernel's threads map onto invocations. A real GPU wants one thread an invocation, and many in flight.
 * A software adapter runs 8 lanes on a core and pays for each start, so there an invocation loops along its row,
 * which also reads memory in order.
 */
import { type KernelDefinition, type Threads, TILE } from '../kernel.ts';

export interface Shape {
  readonly workgroup: Threads;
  /** Threads that one workgroup covers. */
  readonly span: Threads;
  /** Of the entry point, which has the built-ins `id`, `group` and `local`. */
  readonly body: string;
}

/** A dispatch may be only 65535 workgroups wide, so a long tile list is folded into rows. */
export const TILES_A_ROW = 32768;

const SOFTWARE_LANES = 8;
const SOFTWARE_SPAN: Threads = [256, 4];

/** A software lane pays for every branch, so it first finds its wanted cells. Lanes are skewed to share a line of them. */
const SPARSE_LOOP = `var todo = 0u;
  for (var row = 0; row < ${TILE}; row++) {
    let cell = corner + vec2i((i32(local.x) + 3 * row) % ${TILE}, row);
    let within = min(cell, params.size - 1);
    todo |= u32(all(cell == within) & wanted(within.x, within.y)) << u32(row);
  }
  for (; todo != 0u; todo &= todo - 1u) {
    let row = i32(firstTrailingBit(todo));
    run(corner.x + (i32(local.x) + 3 * row) % ${TILE}, corner.y + row);
  }`;

const DENSE_LOOP = `let i = corner.x + i32(local.x);
  if (i >= params.size.x) { return; }
  for (var j = corner.y; j < min(corner.y + ${TILE}, params.size.y); j++) { run(i, j); }`;

function bandShape(software: boolean, sparse: boolean): Shape {
  const oneCell = `let cell = corner + vec2i(local.xy);
  if (all(cell < params.size)${sparse ? ' && wanted(cell.x, cell.y)' : ''}) { run(cell.x, cell.y); }`;
  const body = `let tile = i32(group.y) * ${TILES_A_ROW} + i32(group.x);
  if (group.y > 0u && tile >= i32(tiles[0])) { return; }
  let corner = vec2i(i32(tiles[2 * tile + 1]), i32(tiles[2 * tile + 2]));
  ${software ? (sparse ? SPARSE_LOOP : DENSE_LOOP) : oneCell}`;
  return { workgroup: [TILE, software ? 1 : TILE], span: [TILE, TILE], body };
}

function loopingShape(): Shape {
  const body = `if (i32(id.y) >= params.size.y) { return; }
  let start = i32(group.x) * ${SOFTWARE_SPAN[0]};
  for (var i = start + i32(local.x); i < min(start + ${SOFTWARE_SPAN[0]}, params.size.x); i += ${SOFTWARE_LANES}) {
    run(params.first.x + i, params.first.y + i32(id.y));
  }`;
  return { workgroup: [SOFTWARE_LANES, SOFTWARE_SPAN[1]], span: SOFTWARE_SPAN, body };
}

export function shapeOf(
  {
    layout = 'tile',
    sparse = false,
    threads: [width, height],
  }: Pick<KernelDefinition<string>, 'layout' | 'sparse' | 'threads'>,
  software: boolean,
): Shape {
  if (layout === 'band') return bandShape(software, sparse);
  const lanes = software ? SOFTWARE_LANES : layout === 'row' ? 64 : 128;
  if (layout === 'single') return { workgroup: [lanes, 1], span: [lanes, 1], body: 'run(i32(id.x), 0);' };
  if (software && layout === 'tile' && width > lanes) return loopingShape();
  const widest = layout === 'row' || height === 1 ? lanes : Math.min(lanes, 32);
  const across = Math.min(widest, 2 ** Math.ceil(Math.log2(width)));
  const body = 'if (all(vec2i(id.xy) < params.size)) { run(params.first.x + i32(id.x), params.first.y + i32(id.y)); }';
  return { workgroup: [across, lanes / across], span: [across, lanes / across], body };
}
