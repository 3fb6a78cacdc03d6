import { readDocument, toPlain } from './document.ts';
import type { Origin } from './scene.ts';
import { respelled, withChanges } from './spelling.ts';

/** A scene with its overrides and aliases written in, as plain data. Saved as JSON, it is a scene file. */
export function resolvedScene({ text, file, set }: Omit<Origin, 'files'>): Record<string, unknown> {
  return toPlain(withChanges(respelled(readDocument(text, file)), set).data) as Record<string, unknown>;
}
