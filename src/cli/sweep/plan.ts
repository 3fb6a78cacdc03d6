/**
 * sweep.json: the scene, its files and the cases, as they were when the sweep was started. Tasks read nothing else, so
 * a scene may be edited while they wait. A case's folder is named by a hash of all its inputs, so a result is found
 * again exactly when none of them has changed.
 */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BackendChoice } from '../../app/library-types.ts';
import { type ParseOptions, parseScene } from '../../scene/parse.ts';
import { SceneError } from '../../scene/problems.ts';
import { resolvedScene } from '../../scene/resolved.ts';
import type { Overrides, Scene } from '../../scene/scene.ts';
import { causeOf, UsageError } from '../errors.ts';
import { writeWhole } from '../files.ts';
import { toJson } from '../output.ts';

export const PLAN = 'sweep.json';

export interface Case {
  readonly values: Overrides;
  readonly folder: string;
  /** Why the scene refuses these values. */
  readonly refusal?: string;
}

export interface Plan {
  readonly text: string;
  readonly file: string;
  /** For every case. */
  readonly set: Overrides;
  /** In base64. */
  readonly files: Readonly<Record<string, string>>;
  readonly cases: readonly Case[];
}

/** What the tasks of one start of a sweep share. */
export interface Work extends Plan {
  readonly settings: { readonly backend: BackendChoice; readonly vtk?: boolean; readonly checkpointEvery?: number };
  /** The folders of the cases that were unfinished then. */
  readonly waiting: readonly string[];
}

/** A case's values go last, so that they win. */
function joined(set: Overrides, values: Overrides): Overrides {
  return { ...Object.fromEntries(Object.entries(set).filter(([key]) => !Object.hasOwn(values, key))), ...values };
}

/** If the scene refuses every case, the fault is the sweep's, and is thrown. */
export function planOf(
  source: ParseOptions & { text: string; file: string },
  set: Overrides,
  all: readonly Overrides[],
): Plan {
  const { text, file } = source;
  const files = new Map<string, { base64: string; hash: string }>();
  const hashOf = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');
  const refusals: SceneError[] = [];

  const cases = all.map((values): Case => {
    const changed = { ...source, set: joined(set, values) };
    const folderOf = (hashes: readonly string[]): string =>
      `case-${hashOf(JSON.stringify([resolvedScene(changed), hashes])).slice(0, 12)}`;
    try {
      const hashes = Object.entries(parseScene(text, changed).origin.files).map(([name, bytes]) => {
        const known = files.get(name) ?? { base64: Buffer.from(bytes).toString('base64'), hash: hashOf(bytes) };
        files.set(name, known);
        return known.hash;
      });
      return { values, folder: folderOf(hashes) };
    } catch (error) {
      if (!(error instanceof SceneError)) throw error;
      refusals.push(error);
      return { values, folder: '', refusal: error.message };
    }
  });
  if (refusals.length === cases.length) throw refusals[0];
  return { text, file, set, files: Object.fromEntries([...files].map(([name, { base64 }]) => [name, base64])), cases };
}

export function sceneOf({ text, file, set, files }: Plan, { values }: Case): Scene {
  const bytes = Object.entries(files).map(([name, base64]) => [name, Buffer.from(base64, 'base64')]);
  return parseScene(text, { file, set: joined(set, values), files: Object.fromEntries(bytes) });
}

export function writeWork(folder: string, work: Work): void {
  writeWhole(join(folder, PLAN), `${toJson(work)}\n`, true);
}

/** Undefined if no sweep has been started in the folder. */
export function readWork(folder: string): Work | undefined {
  const path = join(folder, PLAN);
  if (!existsSync(path)) return undefined;
  try {
    const work: Work = JSON.parse(readFileSync(path, 'utf8'));
    if (!Array.isArray(work.cases) || !Array.isArray(work.waiting)) throw new Error('it is not the plan of a sweep');
    return work;
  } catch (error) {
    throw new UsageError(`cannot read "${path}": ${causeOf(error)}. Move it away, or choose another --out.`);
  }
}
