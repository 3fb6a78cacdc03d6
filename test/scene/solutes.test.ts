import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse.ts';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { problemsOf, type Sections, sceneWith, textWith } from './support.ts';

const withSolute = (keys: string, others: Sections = {}): Sections => ({
  solutes: `{ a: { diffusivity: 1, ${keys.includes('initial') ? '' : 'initial: 1, '}${keys} } }`,
  ...others,
});
const STRAIGHT = 'partition: 0.5, liquidusSlope: -1';
const INERT = '{ density: 1, heatCapacity: 1, conductivity: 1 }';

test('a solute is read with its defaults', () => {
  const tin = '{ initial: 18, partition: 0.31, liquidusSlope: -2.334, diffusivity: { solid: 0, liquid: 1e-9 } }';
  expect(sceneWith({ solutes: `{ tin: ${tin} }` }).alloy).toMatchObject({
    microsegregation: 'lever',
    eutectic: undefined,
    solutes: [{ name: 'tin', partition: 0.31, liquidusSlope: -2.334, diffusivity: { solid: 0, liquid: 1e-9 } }],
  });
});

test('a built-in alloy supplies what is not written', () => {
  const sections = {
    material: 'Pb-Sn',
    initial: '{ temperature: 600 }',
    solutes: '{ tin: { initial: 18, partition: 0.4 } }',
  };
  expect(sceneWith(sections).alloy).toMatchObject({
    eutectic: 456.15,
    solutes: [{ partition: 0.4, liquidusSlope: -2.334 }],
  });
});

test('a table that falls ends in a eutectic, whatever the order of its rows', () => {
  const { alloy } = sceneWith(withSolute('phaseDiagram: [[-5, 4, 1], [-1, 1, 0.5]]'));
  expect(alloy).toMatchObject({ eutectic: -5, solutes: [{ partition: 0.5, liquidusSlope: -1 }] });
});

test.each<[string, Sections, RegExp]>([
  ['solutes.a.liquidusSlope', withSolute('partition: 0.5, liquidusSlope: 1'), /solidus lies above its liquidus/],
  ['solutes.a.liquidusSlope', withSolute('partition: 2, liquidusSlope: -1'), /solidus lies above its liquidus/],
  ['solutes.a.partition', withSolute('liquidusSlope: -1'), /needs the partition/],
  ['solutes.a.partition', withSolute('partition: -0.1'), /0 or more/],
  ['solutes.a.eutectic', withSolute(`${STRAIGHT}, eutectic: 2`), /below the solvent's melting point/],
  ['solutes.a.eutectic', withSolute('partition: 0.5, eutectic: -2'), /liquidus that falls/],
  ['solutes.a.initial', withSolute(`${STRAIGHT}, eutectic: -2, initial: 3`), /eutectic composition, 2/],
  ['solutes.a.initial', withSolute(`${STRAIGHT}, initial: -1`), /cannot be negative/],
  [
    'solutes.a.initial',
    withSolute(`${STRAIGHT}, eutectic: -2, initial: 2 * x`),
    /in the cell at .* outside the phase diagram/,
  ],
  ['solutes.a.initial', withSolute('phaseDiagram: [[1, 0.2, 0.4], [2, 0.5, 0.7]]'), /table ends at 0.5/],
  ['solutes.a.phaseDiagram.1', withSolute('phaseDiagram: [[-1, 1, 0.5], [-2, 2, 2.5]]'), /solid is poorer/],
  ['solutes.a.phaseDiagram.1', withSolute('phaseDiagram: [[-2, 1, 0.5], [-1, 2, 1]]'), /must fall all the way/],
  ['solutes.a.phaseDiagram.0', withSolute('phaseDiagram: [[3, 0, 0], [-1, 2, 1]]'), /material.meltingPoint/],
  ['solutes.a.partition', withSolute('partition: 0.5', { material: INERT }), /does not melt/],
  ['solutes.a.diffusivity', { solutes: '{ a: { initial: 1 } }' }, /missing/],
  ['solutes.a.diffusivity', { solutes: '{ a: { initial: 1, diffusivity: -1 } }' }, /0 or more/],
  ['solutes.speed', { solutes: '{ speed: { initial: 1, diffusivity: 1 } }' }, /already has a meaning/],
  ['solutes', withSolute(STRAIGHT, { front: '{ method: phase-field, capillaryLength: 1 }' }), /pure material/],
  ['microsegregation', { microsegregation: 'scheil' }, /without solutes/],
  ['microsegregation', withSolute('partition: 0.5', { microsegregation: 'kinetic' }), /liquidusSlope/],
  [
    'solutes',
    { solutes: `{ a: &same { initial: 1.5, diffusivity: 1, ${STRAIGHT}, eutectic: -2 }, b: *same }` },
    /liquidus is below the eutectic/,
  ],
])('%s is refused (%#)', (path, sections, cause) => {
  const problems = problemsOf(() => inspectScene(parseScene(textWith(sections))));
  expect(problems.find((problem) => problem.path === path)?.message).toMatch(cause);
});
