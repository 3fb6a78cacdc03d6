/** Completes a kernel's WGSL: constants, bindings, parameters, formulas and the entry point. */
import functionsWgsl from '../../../shaders/compute/functions.wgsl?raw';
import preludeWgsl from '../../../shaders/compute/prelude.wgsl?raw';
import type { Expression } from '../../scene/expression/tree.ts';
import { BackendError } from '../backend.ts';
import { entriesOf, type KernelDefinition, type Shader, type Threads, TILE } from '../kernel.ts';
import { emitFormula, floatLiteral } from './formula.ts';

type AnyKernel = KernelDefinition<string, string, string>;

export interface ShaderModule {
  readonly code: string;
  /** Threads that one workgroup covers. */
  readonly span: Threads;
  /** Expressions in `t`; their values follow the parameters in the uniform block. */
  readonly slots: readonly Expression[];
}

/** The uniform block starts with the thread counts and `zero`. */
export const HEADER_WORDS = 3;

/** A dispatch may be only 65535 workgroups wide, so a long tile list is folded into rows. */
export const TILES_A_ROW = 32768;

interface Shape {
  readonly workgroup: Threads;
  /** Each invocation runs this many threads in turn. */
  readonly rows: number;
}

/** Software adapters run 8 lanes a core and pay for each invocation; real GPUs want many invocations in flight. */
function shapeOf({ layout = 'tile', threads: [width, height] }: AnyKernel, software: boolean): Shape {
  if (layout === 'single') return { workgroup: [software ? 8 : 128, 1], rows: 1 };
  if (layout === 'band') return software ? { workgroup: [TILE, 1], rows: TILE } : { workgroup: [TILE, TILE], rows: 1 };
  const lanes = layout === 'row' ? (software ? 8 : 64) : software ? 16 : 128;
  const widest = layout === 'row' || height === 1 ? lanes : Math.min(lanes, 32);
  const across = Math.min(widest, 2 ** Math.ceil(Math.log2(width)));
  return { workgroup: [across, lanes / across], rows: software && layout === 'tile' && height > 8 ? 8 : 1 };
}

function constantLiteral(name: string, value: number | boolean | readonly number[]): string {
  if (typeof value === 'boolean') return String(value);
  if (typeof value !== 'number') return `array(${value.map((item) => constantLiteral(name, item)).join(', ')})`;
  if (!Number.isFinite(Math.fround(value))) {
    throw new BackendError(`The scene's values give ${name} = ${value}, which single precision cannot hold`);
  }
  return floatLiteral(value);
}

function librariesOf(shader: Shader): Shader[] {
  return [...(shader.uses ?? []).flatMap(librariesOf), shader];
}

function entryBody({ layout }: AnyKernel, rows: number): string {
  if (layout === 'single') return 'run(i32(id.x), 0);';
  const place =
    layout === 'band'
      ? `let tile = i32(group.y) * ${TILES_A_ROW} + i32(group.x);
  if (group.y > 0u && tile >= i32(tiles[0])) { return; }
  let i = i32(tiles[2 * tile + 1]) + i32(local.x);
  let first = i32(tiles[2 * tile + 2]) + i32(local.y);`
      : `let i = i32(id.x);
  let first = i32(id.y) * ${rows};`;
  const work =
    rows === 1
      ? 'if (first < params.height) { run(i, first); }'
      : `for (var j = first; j < min(first + ${rows}, params.height); j++) { run(i, j); }`;
  return `${place}
  if (i >= params.width) { return; }
  ${work}`;
}

export function buildModule(kernel: AnyKernel, software: boolean): ShaderModule {
  const shaders = librariesOf(kernel);
  const slots: Expression[] = [];
  const formulas = entriesOf(kernel.formulas).map(([name, formula]) => emitFormula(name, formula, slots));
  const members = [...(kernel.parameters ?? []), ...slots.map((_, index) => `slot${index}`)];
  const { workgroup, rows } = shapeOf(kernel, software);

  // A library reached by two routes is written once.
  const parts = new Set([
    `struct Params { width: i32, height: i32, zero: u32, ${members.map((name) => `${name}: f32`).join(', ')} }`,
    '@group(0) @binding(0) var<uniform> params: Params;',
    `const LANES: i32 = ${workgroup[0]};`,
    ...entriesOf(kernel.fields).map(
      ([name, access], index) =>
        `@group(0) @binding(${index + 1}) var<storage, ${access === 'read' ? 'read' : 'read_write'}> ${name}: array<f32>;`,
    ),
    ...shaders.flatMap((shader) => [
      ...entriesOf(shader.integers).map(([name, value]) => `const ${name}: i32 = ${value};`),
      ...entriesOf(shader.constants).map(([name, value]) => `const ${name} = ${constantLiteral(name, value)};`),
    ]),
    preludeWgsl,
    formulas.length > 0 ? functionsWgsl : '',
    ...formulas,
    ...shaders.map((shader) => shader.wgsl),
    `@compute @workgroup_size(${workgroup.join(', ')})
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
  ${entryBody(kernel, rows)}
}`,
  ]);
  return { code: [...parts].join('\n'), span: [workgroup[0], workgroup[1] * rows], slots };
}
