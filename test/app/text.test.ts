/** What the controls and the editor do with a scene's text. */
import { expect, test } from 'vitest';
import { suggestionsAt } from '../../src/app/panels/completion.ts';
import { withSetting } from '../../src/app/scene-text.ts';
import { slidersOf, travelOf } from '../../src/app/settings.ts';
import { builtInScenes, findBuiltInScene } from '../../src/scene/catalog.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { Camera } from '../../src/view/camera.ts';
import { firstLook, toCells } from '../../src/view/look.ts';

const gallium = findBuiltInScene('gallium')?.text ?? '';

test.each([
  ['a: { b: 1, c: 2 } # kept\n', 'a.b', '3 mm', 'a: { b: 3 mm, c: 2 } # kept\n'],
  ['{"a": {"b": "1 mm"}}', 'a.b', '3 mm', '{"a": {"b": "3 mm"}}'],
  ['a: &same 1\nb: *same\n', 'a', 2, 'a: &same 2\nb: *same\n'],
  ['a:\n  - 1\n  - 2\nb: 3\n', 'a', [4, 5], 'a:\n    [4, 5]\nb: 3\n'],
  ['a:\n- 1\n- 2\nb: 3\n', 'a', [4, 5], 'a:\n  [4, 5]\nb: 3\n'],
  ['# kept\na: 1\n', 'front.method', 'level-set', '# kept\na: 1\nfront:\n  method: level-set\n'],
] as const)('a setting is changed in place: %j', (text, path, value, changed) => {
  expect(withSetting(text, path.split('.'), value)).toBe(changed);
});

test('sliders come from the schema, for every number that is written out', () => {
  const sliders = new Map(slidersOf(gallium).map((slider) => [slider.path.join('.'), slider]));
  expect(sliders.get('parameters.hot')).toMatchObject({ value: 38, unit: 'degC' });
  expect(sliders.get('flow.gravity.1')).toMatchObject({ value: -9.81, unit: '', siUnit: 'm/s^2' });
  expect(sliders.get('time.end')).toMatchObject({ value: 19, unit: 'min', range: 'positive' });
  for (const path of ['boundaries.left.temperature', 'domain.cells.0', 'meltfront'])
    expect(sliders.has(path)).toBe(false);
});

test('every slider of every built-in scene writes back what it read', () => {
  for (const { text, name, files } of builtInScenes()) {
    const read = (written) => ({ ...parseScene(written, { files }), sourceMap: 0, origin: 0 });
    let rewritten = text;
    for (const slider of slidersOf(text)) {
      const { path, value, unit } = slider;
      const [low, high] = travelOf(slider);
      expect(low <= value && value <= high && low < high, `${name}: ${path}`).toBe(true);
      rewritten = withSetting(rewritten, path, unit ? `${value} ${unit}` : value);
    }
    expect(read(rewritten)).toEqual(read(text));
  }
});

test.each([
  ['meltfront: 1\n', 'boundaries', 'cells'],
  ['domain: { size: [1, 2], ', 'geometry', 'domain'],
  ['domain:\n  size: [1, 2]\n\n  # a: {\n  geometry: ', 'axisymmetric', 'sin'],
  ['domain: { size: [1, 2] }\nboundaries:\n  left:\n    ', 'heatFlux', 'left'],
  ['boundaries:\n  left: { temperature: 1 }\n  ', 'right', 'heatFlux'],
  ['boundaries:\n  left: { temperature: 2 * ', 'hot', 'heatFlux'],
  ['material: ', 'gallium', 'hot'],
  ['initial:\n  seeds:\n  - at: [0, 0]\n    ', 'radius', 'seeds'],
  ['expect:\n  - { measure: ', 'melted', 'hot'],
  ['measure:\n  mine: { mean: ', 'liquidFraction', 'mean'],
])('completion after %j offers %s and not %s', (before, offered, withheld) => {
  const labels = suggestionsAt(before, ['hot'], ['melted']).map(({ label }) => label);
  expect(labels).toContain(offered);
  expect(labels).not.toContain(withheld);
});

test('the camera fits the domain, zooms about a point, and never leaves the domain', () => {
  const scene = parseScene(gallium);
  const camera = new Camera();
  const frame = () => camera.frame(scene.domain, firstLook(scene, []), { left: 10, top: 0, width: 1000, height: 500 });
  expect(frame()).toEqual({ left: 160, top: 0, width: 700, height: 500, low: [0, 0], high: [112, 80] });
  const held = toCells(frame(), [450, 200]);
  camera.zoomAt([450, 200], 4);
  expect(toCells(frame(), [450, 200])).toEqual(held.map((cells) => expect.closeTo(cells, 2)));
  camera.pan([1e5, 1e5]);
  expect(frame()).toMatchObject({ low: [0, expect.closeTo(60, 2)], high: [expect.closeTo(40, 2), 80] });
});
