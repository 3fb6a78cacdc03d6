import { expect, test } from 'vitest';
import { builtInSource } from '../../src/app/built-in.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { Units } from '../../src/view/units.ts';

test.each([
  ['gallium', 's', 'mm'],
  ['tin-bismuth', '', ''],
  ['boiling-propane', 's', 'm'],
  ['water-flood', 's', 'm'],
  ['darcy-gas', '', ''],
  ['copper-cobalt', 's', ''],
])('%s shows times in "%s" and lengths in "%s"', (name, time, length) => {
  const source = builtInSource(name);
  const units = new Units(parseScene(source.text, source));
  expect([units.time.symbol, units.length.symbol]).toEqual([time, length]);
});
