/** The package as a user gets it, in an empty folder: from `npm pack`, and from a git URL. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { preview } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT, SLAB, scratch } from '../cli/harness.ts';
import { launchBrowser } from './browser.ts';

const PROGRAM = `import { parseScene, run, type RunResult } from 'meltfront';

const result: RunResult = await run(parseScene(${JSON.stringify(SLAB)}), { backend: 'gpu' });
// @ts-expect-error The types are real: a summary has no such key.
result.summary.nonsense;
console.log(result.summary.backend, result.summary.measures.melted.toFixed(1));
`;
/** Neumann's front for the slab is at 0.38. */
const PRINTED = 'gpu 0.4';

/** Without what an outer `npm run` tells its children. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|NODE_ENV|VITEST)/.test(name)),
);

async function shell(cwd: string, command: string, ...args: string[]): Promise<string> {
  const failed = (error: Error & { stdout: string }) => Promise.reject(new Error(`${error.message}\n${error.stdout}`));
  return (await promisify(execFile)(command, args, { cwd, env }).catch(failed)).stdout;
}

/** The tracked files as they are now, committed or not, and nothing that was built. */
const repository = scratch();
beforeAll(async () => {
  const files = (await shell(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(repository, file));
  await shell(repository, 'git', 'init', '-q');
  await shell(repository, 'git', 'add', '.');
  await shell(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'All',
  );
});

const packs = scratch();
const ROUTES = {
  'npm pack': async () =>
    join(packs, JSON.parse(await shell(ROOT, 'npm', 'pack', '--json', '--pack-destination', packs))[0].filename),
  'a git URL': async () => `git+${pathToFileURL(repository)}`,
};

describe.each(Object.entries(ROUTES))('from %s', (_, specifier) => {
  const project = scratch({
    'package.json': '{ "type": "module", "private": true }',
    'main.ts': PROGRAM,
    'index.html': '<!doctype html><script type="module" src="./main.ts"></script>',
  });
  const npx = (...args: string[]) => shell(project, 'npx', '--no', '--', ...args);
  beforeAll(async () => {
    const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const tools = ['typescript', 'vite'].map((name) => `${name}@${devDependencies[name]}`);
    await shell(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', await specifier(), ...tools);
  });

  test('the command line runs gallium', async () => {
    const flags = ['--backend', 'gpu', '--set', 'domain.cells=[56,40]', '--set', 'time.end=2 min', '--out', 'out'];
    const { measures } = JSON.parse(await npx('meltfront', 'run', 'gallium', ...flags, '--json'));
    // OpenFOAM v1912 on this grid.
    expect(Math.abs(measures.melted / 0.1257 - 1)).toBeLessThan(0.04);
    expect(existsSync(join(project, 'out/final.npz'))).toBe(true);
  });

  test('lab serves the page', async () => {
    const lab = spawn(process.execPath, ['node_modules/.bin/meltfront', 'lab', '--port', '0'], { cwd: project, env });
    onTestFinished(() => void lab.kill());
    const url = String((await once(lab.stdout, 'data'))[0]).trim();
    const page = await (await fetch(url)).text();
    expect(page).toContain('data-testid="time"');
    expect((await fetch(url + /src="\.\/([^"]+\.js)"/.exec(page)?.[1])).status).toBe(200);
  });

  test('the library imports with types in Node', async () => {
    await npx('tsc', '--strict', '--module', 'nodenext', '--target', 'es2022', '--outDir', 'built', 'main.ts');
    expect((await shell(project, process.execPath, 'built/main.js')).trim()).toBe(PRINTED);
  });

  test('the library imports with types in a Vite app, and runs in a browser', async () => {
    const flags = '--strict --noEmit --module esnext --moduleResolution bundler --target es2022 main.ts';
    await npx('tsc', ...flags.split(' '));
    await npx('vite', 'build');
    const server = await preview({ root: project, configFile: false, preview: { host: '127.0.0.1', port: 0 } });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close().then(() => server.close()));
    const page = await browser.newPage();
    const printed = new Promise((resolve, reject) => {
      page.on('console', (message) => message.type() === 'log' && resolve(message.text())).on('pageerror', reject);
    });
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    expect(await printed).toBe(PRINTED);
  });

  test('the JSON Schema ships with it', () => {
    const schema = createRequire(join(project, 'main.ts'))('meltfront/scene.schema.json');
    expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(['domain', 'material', 'solutes']));
  });
});
