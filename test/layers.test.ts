import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** A layer may import those before it. `index.ts` is the library's browser entry. */
const LAYERS = [
  'scene',
  'compute',
  'numerics',
  'physics',
  'simulation',
  'bench',
  'formats',
  'view',
  'app',
  'index.ts',
  'cli',
];
const NODE_PACKAGES = ['webgpu', 'commander', 'cli-progress'];
const NODE_GLOBALS = ['process', 'Buffer', 'require', '__dirname', '__filename', 'setImmediate', 'NodeJS'];
const PAGE_GLOBALS = ['window', 'document', 'navigator'];

const root = new URL('../src/', import.meta.url);
const sources = readdirSync(root, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => path.replaceAll('\\', '/'))
  .map((path) => ({ path, text: readFileSync(new URL(path, root), 'utf8') }));

const rank = (path: string): number => LAYERS.indexOf(path.split('/')[0]);

function importsOf(text: string): string[] {
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
}

/** Which of `names` the code uses without declaring them. */
function globalsOf(text: string, names: string[]): string[] {
  const [used, declared] = [new Set<string>(), new Set<string>()];
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node) && names.includes(node.text)) {
      const parent: ts.Node & { name?: ts.Node } = node.parent;
      if (parent.name !== node) used.add(node.text);
      else if (!ts.isPropertyAccessExpression(parent) && !ts.isPropertyAssignment(parent)) declared.add(node.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('source.ts', text, ts.ScriptTarget.Latest, true));
  return [...used].filter((name) => !declared.has(name));
}

function breaches({ path, text }: { path: string; text: string }): string[] {
  if (rank(path) < 0) return [`${path} is in no layer`];
  const forbidden = importsOf(text).filter((name) => {
    if (name.startsWith('.')) return rank(posix.join(posix.dirname(path), name)) > rank(path);
    return !path.startsWith('cli/') && (isBuiltin(name) || NODE_PACKAGES.includes(name));
  });
  if (!path.startsWith('cli/')) forbidden.push(...globalsOf(text, NODE_GLOBALS));
  if (rank(path) < LAYERS.indexOf('view')) forbidden.push(...globalsOf(text, PAGE_GLOBALS));
  return forbidden.map((name) => `${path} uses ${name}`);
}

test('imports point one way, only the command line knows Node, and the solver knows no page', () => {
  expect(sources.length).toBeGreaterThan(LAYERS.length);
  expect(sources.flatMap(breaches)).toEqual([]);
});

test.each([
  ['scene/a.ts', "import type { Field } from '../compute/backend.ts';"],
  ['physics/heat/a.ts', "export * from '../../simulation/run.ts';"],
  ['formats/a.ts', "const fs = await import('node:fs');"],
  ['app/a.ts', 'process.exit();'],
  ['compute/a.ts', 'navigator.gpu;'],
  ['helpers/a.ts', ''],
])('the rule catches %s: %s', (path, text) => {
  expect(breaches({ path, text })).toHaveLength(1);
});
