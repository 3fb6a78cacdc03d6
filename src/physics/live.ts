/** What a model offers to a run that is changed under way: by a brush, or by new settings. Used between batches only. */
import type { Backend, Field } from '../compute/backend.ts';
import type { Dab } from './brush.ts';
import type { Scaling } from './model.ts';

/**
 * A model's state by name, free of the scene's scaling, so that a run with other settings can go on from it.
 * A seed changes `temperature` (kelvin), `liquidFraction`, `level` (cells, negative in the solid) and `orientation`.
 */
export type Snapshot = Record<string, Float64Array>;

export interface Live {
  save(): Promise<Snapshot>;
  /** The energy that this adds or takes is booked as supplied, so the balance still judges the steps alone. */
  restore(snapshot: Snapshot, time: number): Promise<void>;
  /** Books its energy likewise. Absent without heat. */
  warm?(dab: Dab): Promise<void>;
  /** The `level` of a pure phase. Absent if the model has none, or it is not a distance. */
  readonly reach?: number;
}

/** Fields of a snapshot, each with the scaling that frees it of the scene. */
export type Kept = Readonly<Record<string, Partial<Scaling> & { readonly field: Field }>>;

export async function saveFields(backend: Backend, kept: Kept): Promise<Snapshot> {
  const arrays = await backend.read(Object.values(kept).map(({ field }) => field));
  return Object.fromEntries(
    Object.entries(kept).map(([name, { offset = 0, scale = 1 }], n) => [
      name,
      arrays[n].map((value) => offset + scale * value),
    ]),
  );
}

export function restoreFields(backend: Backend, kept: Kept, snapshot: Snapshot): void {
  for (const [name, { field, offset = 0, scale = 1 }] of Object.entries(kept)) {
    const stored = snapshot[name].map((value) => (value - offset) / scale);
    backend.write(field, stored);
  }
}

/** For a model whose state is its fields and nothing else. */
export function liveFields(backend: Backend, kept: () => Kept, onRestored?: () => void): Live {
  return {
    save: () => saveFields(backend, kept()),
    async restore(snapshot) {
      restoreFields(backend, kept(), snapshot);
      onRestored?.();
    },
  };
}
