/** Completes a kernel's WGSL: constants, bindings, parameters, formulas and the entry point. */
import functionsWgsl from '../../../shaders/compute/functions.wgsl?raw';
import preludeWgsl from '../../../shaders/compute/prelude.wgsl?raw';
import type { Expression } from '../../scene/expression/tree.ts';
import { BackendError } from '../backend.ts';
import { entriesOf, type KernelDefinition, type Shader, type Threads } from '../kernel.ts';
import { emitFormula, floatLiteral } from './formula.ts';
import { Lookups } from './lookup.ts';
import { shapeOf } from './shape.ts';

type AnyKernel = KernelDefinition<string, string, string>;

export interface ShaderModule {
  readonly code: string;
  /** Threads that one workgroup covers. */
  readonly span: Threads;
  /** Expressions in `t`; their values follow the parameters in the uniform block. */
  readonly slots: readonly Expression[];
  /** Of a texture of long tables, bound after the fields. */
  readonly texels?: Float32Array<ArrayBuffer>;
}

/** The uniform block starts with the box of threads and `zero`. */
export const HEADER_WORDS = 5;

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

export function buildModule(kernel: AnyKernel, software: boolean): ShaderModule {
  const shaders = librariesOf(kernel);
  const slots: Expression[] = [];
  const lookups = new Lookups(floatLiteral);
  const formulas = entriesOf(kernel.formulas).map(([name, formula]) => emitFormula(name, formula, slots, lookups));
  const members = [
    ...(kernel.indices ?? []).map((name) => `${name}: i32`),
    ...[...(kernel.parameters ?? []), ...slots.map((_, index) => `slot${index}`)].map((name) => `${name}: f32`),
  ];
  const { workgroup, span, body } = shapeOf(kernel, software);

  // A library reached by two routes is written once.
  const parts = new Set([
    `struct Params { first: vec2i, size: vec2i, zero: u32, ${members.join(', ')} }`,
    '@group(0) @binding(0) var<uniform> params: Params;',
    `const LANES: i32 = ${workgroup[0]};`,
    ...entriesOf(kernel.fields).map(
      ([name, access], index) =>
        `@group(0) @binding(${index + 1}) var<storage, ${access === 'read' ? 'read' : 'read_write'}> ${name}: array<${kernel.wide?.includes(name) ? 'vec4f' : 'f32'}>;`,
    ),
    ...shaders.flatMap((shader) => [
      ...entriesOf(shader.integers).map(([name, value]) => `const ${name}: i32 = ${value};`),
      ...entriesOf(shader.constants).map(([name, value]) => `const ${name} = ${constantLiteral(name, value)};`),
    ]),
    preludeWgsl,
    formulas.length > 0 ? functionsWgsl : '',
    lookups.wgsl(entriesOf(kernel.fields).length + 1),
    ...formulas,
    ...shaders.map((shader) => shader.wgsl),
    `@compute @workgroup_size(${workgroup.join(', ')})
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
  ${body}
}`,
  ]);
  return { code: [...parts].join('\n'), span, slots, texels: lookups.texture() };
}
