/** Past a limit, input is refused with the limit's figure. test/system/limits.system.ts measures what that takes. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sceneFragment } from '../../src/formats/link.ts';
import { LIMITS, MEBIBYTE } from '../../src/scene/limits.ts';
import { EXCESSES, readExcess } from './excesses.ts';
import { complaints } from './support.ts';

test.each(EXCESSES)('$name', async ({ make, message }) => {
  await expect(readExcess(await make())).rejects.toThrow(message);
});

test('a link that would be too long is not made', async () => {
  await expect(sceneFragment('', { 'a.npy': new Uint8Array(LIMITS.linkBytes + 1) })).rejects.toThrow(
    'Send the scene with a.npy',
  );
});

test('a sum as long as the limit allows, and a table of thousands of rows in the scene, are read', () => {
  const rows = Array.from({ length: 3000 }, (_, t) => `[${t}, ${t % 7}]`);
  expect(complaints({ heatSource: `${'x + '.repeat(990)}f(t)`, tables: `{ f: [${rows}] }` })).toBe('');
});

test('the docs state every limit', () => {
  const page = readFileSync(new URL('../../docs/files.md', import.meta.url), 'utf8');
  const stated = [...page.slice(page.indexOf('## Limits')).matchAll(/^\|.*?\| ([\d,]+)( MiB)? \|/gm)];
  expect(stated.map(([, figure, unit]) => Number(figure.replaceAll(',', '')) * (unit ? MEBIBYTE : 1))).toEqual(
    Object.values(LIMITS),
  );
});
