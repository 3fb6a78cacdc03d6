/** Records kernel runs of a real scene, so that each can be repeated on both back ends from the same input. */
import type { Backend, Field, Processor } from '../../src/compute/backend.ts';
import type { KernelDefinition, RunOptions } from '../../src/compute/kernel.ts';

export type Definition = KernelDefinition<string, string, string>;

export interface Recording {
  definition: Definition;
  fields: Record<string, Field>;
  params: Record<string, number>;
  options?: RunOptions;
  inputs: Field[];
  values: Promise<Float64Array[]>;
}

/** Of a kernel's runs. Neighbours catch each stage of a step, and the later ones a developed field. */
const KEPT = new Set([1, 2, 3, 4, 11, 12, 13, 30, 61, 62]);

/** A copy of `value` with each field in it replaced. */
function withFields<T>(value: T, known: { has(field: Field): boolean }, replace: (field: Field) => Field): T {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (known.has(value as never)) return replace(value as never) as T;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withFields(part, known, replace)])) as T;
}

export function recording(processor: Processor, recordings: Recording[]): Processor {
  function createBackend(): Backend {
    const backend = processor.createBackend();
    const [field, compile] = [backend.field.bind(backend), backend.compile.bind(backend)];
    const known = new Set<Field>();
    backend.field = (...args) => {
      const made = field(...args);
      known.add(made);
      return made;
    };
    backend.compile = ((definition: Definition) => {
      const kernel = compile(definition);
      let runs = 0;
      return {
        run(given: Record<string, Field>, params: Record<string, number>, options?: RunOptions) {
          if (KEPT.has(++runs)) {
            const fields = Object.fromEntries(Object.keys(definition.fields).map((name) => [name, given[name]]));
            const used = new Set<Field>();
            withFields({ fields, options }, known, (input) => used.add(input) && input);
            const inputs = [...used];
            recordings.push({
              definition,
              fields,
              params: { ...params },
              options,
              inputs,
              values: backend.read(inputs),
            });
          }
          kernel.run(given, params, options);
        },
      };
    }) as Backend['compile'];
    return backend;
  }
  return { ...processor, createBackend };
}

/** Repeats recordings from their inputs, each value passed through `round`. Gives each input's values afterwards. */
export function player(backend: Backend, round: (value: number) => number = Math.fround) {
  const kernels = new Map<Definition, ReturnType<Backend['compile']>>();
  const copies = new Map<Field, Field>();
  const copyOf = (field: Field) => {
    if (!copies.has(field)) copies.set(field, backend.field(field.label, field.length));
    return copies.get(field) as Field;
  };
  return async ({ definition, fields, params, options, inputs, values }: Recording) => {
    for (const [index, array] of (await values).entries()) backend.write(copyOf(inputs[index]), array.map(round));
    if (!kernels.has(definition)) kernels.set(definition, backend.compile(definition));
    kernels.get(definition)?.run(withFields(fields, copies, copyOf), params, withFields(options, copies, copyOf));
    return backend.read(inputs.map(copyOf));
  };
}
