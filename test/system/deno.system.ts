/** Deno's WebGPU is wgpu, as in Firefox: a second compiler for the shaders. `DENO` names the program. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { builtInScenes } from '../../src/scene/catalog.ts';
import { ROOT, scratch } from '../cli/harness.ts';

/** Deno sleeps at each readback, so several processes share the cores well. */
const PARTS = 3;
const folder = scratch();
/** Lavapipe cannot run without a thread. */
const env = { ...process.env, DENO_DIR: folder, DENO_NO_UPDATE_CHECK: '1', LP_NUM_THREADS: '1' };

function deno(...args: string[]): Promise<string> {
  const flags = ['run', '--unstable-webgpu', '--allow-read', '--allow-env', '--allow-sys', '--no-lock'];
  return new Promise((resolve, reject) => {
    execFile(
      process.env.DENO ?? 'deno',
      [...flags, ...args],
      { cwd: ROOT, env, maxBuffer: 2 ** 26 },
      (error, stdout) => (error && !stdout ? reject(error) : resolve(stdout)),
    );
  });
}

/** Bundles a script of this folder, shaders and scenes included. */
async function bundled(name: string): Promise<string> {
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['webgpu'] },
    build: {
      ssr: join(ROOT, `test/system/${name}.ts`),
      outDir: join(folder, name),
      target: 'es2022',
      rolldownOptions: { output: { entryFileNames: 'main.mjs' } },
    },
  });
  return join(folder, name, 'main.mjs');
}

test.concurrent('every shader compiles and runs', async () => {
  const { runs, faults } = JSON.parse(await deno(await bundled('deno-shaders')));
  expect(faults).toEqual([]);
  expect(runs).toBeGreaterThan(0);
});

test.concurrent('the quick suite passes', async () => {
  const script = await bundled('deno-scenes');
  const parts = await Promise.all(
    Array.from({ length: PARTS }, async (_, part) => JSON.parse(await deno(script, `${part}`, `${PARTS}`))),
  );
  expect(parts.flatMap(({ faults }) => faults)).toEqual([]);
  expect(parts.reduce((sum, { runs }) => sum + runs, 0)).toBe(builtInScenes().length);
});

test.concurrent("the command line validates a scene on Deno's own adapter", async () => {
  const { passed, adapter } = JSON.parse(
    await deno('bin/meltfront.js', 'validate', 'poisson', '--backend', 'gpu', '--json'),
  );
  expect(passed).toBe(true);
  // Dawn's route to a software adapter is OpenGL ES.
  expect(adapter).not.toMatch(/OpenGL/);
});
