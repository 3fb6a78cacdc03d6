import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** Melting from a hot wall, small enough to run in a blink. */
export const SLAB = `meltfront: 1
title: Slab
domain: { size: [1, 0.5], cells: [12, 3] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 1 }
initial: { temperature: 0.9 }
boundaries: { left: { temperature: 2 } }
time: { end: 0.1 }
output: { every: 0.025 }
measure:
  melted: { mean: liquidFraction }
`;

export interface Finished {
  code: number | string | null | undefined;
  stdout: string;
  stderr: string;
}

/** A process that hangs or crashes has the signal as its code. */
export function node(args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Promise<Finished> {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      args,
      { cwd, env: { ...process.env, ...env }, timeout: 120_000 },
      (error, stdout, stderr) => resolve({ code: error ? (error.signal ?? error.code) : 0, stdout, stderr }),
    );
  });
}

/** A temporary folder holding `files`, removed after the tests. */
export function scratch(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'meltfront-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

export const BIN = join(ROOT, 'bin/meltfront.js');

/** A run of many short batches, which does not end before it is stopped. */
export const LONG_SLAB = SLAB.replace('[12, 3]', '[64, 16]')
  .replace('end: 0.1', 'end: 100, scheme: explicit')
  .replace('every: 0.025', 'every: 0.002');

/** Rows of a series.csv so far, its header included. */
export function linesIn(path: string): number {
  return existsSync(path) ? readFileSync(path, 'utf8').split('\n').length - 1 : 0;
}

/** Runs the command line, and sends it a signal as soon as `isDue`. */
export async function interrupted(
  args: string[],
  cwd: string,
  signal: NodeJS.Signals,
  isDue: () => boolean,
): Promise<Finished> {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, timeout: 120_000 });
  const watch = setInterval(() => {
    if (!isDue()) return;
    clearInterval(watch);
    child.kill(signal);
  }, 4);
  const [stdout, stderr, [code, killer]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  clearInterval(watch);
  return { code: killer ?? code, stdout, stderr };
}
