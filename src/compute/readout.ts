import type { Backend, Field } from './backend.ts';

/** A result that is waiting in some fields. Many of them share one readback. */
export interface Readout<T> {
  readonly fields: readonly Field[];
  finish(arrays: Float64Array[]): T;
}

export function combine<T extends readonly unknown[], R>(
  parts: { readonly [K in keyof T]: Readout<T[K]> },
  finish: (...results: T) => R,
): Readout<R> {
  return {
    fields: parts.flatMap((part) => part.fields),
    finish(arrays) {
      const left = [...arrays];
      const results = parts.map((part) => part.finish(left.splice(0, part.fields.length)));
      return finish(...(results as unknown as T));
    },
  };
}

export function contentsOf(field: Field): Readout<Float64Array> {
  return { fields: [field], finish: ([values]) => values };
}

export async function collect<T>(backend: Backend, { fields, finish }: Readout<T>): Promise<T> {
  return finish(fields.length > 0 ? await backend.read(fields) : []);
}
