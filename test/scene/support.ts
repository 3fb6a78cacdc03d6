import { type Expression, evaluator } from '../../src/scene/expression/tree.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { type Problem, SceneError } from '../../src/scene/problems.ts';
import type { Scene } from '../../src/scene/scene.ts';

export const GALLIUM = `meltfront: 1                      # format version
title: Gallium melting from a hot wall
parameters: { hot: 38 degC }
domain: { size: [88.9 mm, 63.5 mm], cells: [112, 80] }   # origin: [0, 0]; geometry: planar | axisymmetric
material:                         # or a name from the built-in library
  density: 6093
  heatCapacity: 381.5             # this and the next: one value, or { solid: .., liquid: .. }
  conductivity: 32
  latentHeat: 80160               # leave out with meltingPoint: no phase change
  meltingPoint: 29.78 degC
  viscosity: 1.81e-3              # dynamic
  thermalExpansion: 1.2e-4
flow: { gravity: [0, -9.81] }     # leave out: no flow
initial: { temperature: 28.3 degC }   # liquidFraction decides cells exactly at the melting point
boundaries:                       # left, right, bottom, top; default: insulated, no slip
  left: { temperature: hot }
  right: { temperature: 28.3 degC }
  # { heatFlux: q }  positive into the domain;  { heatTransfer: h, ambient: T }
time: { end: 19 min }             # scheme: auto | explicit | adi;  step: fixed, default automatic
output: { every: 1 min }
measure:
  melted: { mean: liquidFraction }
  centre: { value: temperature, at: [44 mm, 32 mm] }
  front: { frontDistance: { from: [0, 32 mm], direction: [1, 0] } }
expect:
  - { measure: melted, time: 2 min, value: 0.127, within: 4%, source: "OpenFOAM v1912, same grid" }
`;

/** The YAML of each top-level key; undefined leaves it out. */
export type Sections = Readonly<Record<string, string | undefined>>;

const DIMENSIONLESS: Sections = {
  meltfront: '1',
  domain: '{ size: [2, 1], cells: [8, 4] }',
  material: '{ density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 }',
  initial: '{ temperature: -1 }',
  time: '{ end: 10 }',
};

/** A small dimensionless scene, one line a section, with some sections replaced or added. */
export function textWith(sections: Sections): string {
  return Object.entries({ ...DIMENSIONLESS, ...sections })
    .flatMap(([key, value]) => (value === undefined ? [] : [`${key}: ${value}\n`]))
    .join('');
}

export function sceneWith(sections: Sections): Scene {
  return parseScene(textWith(sections));
}

/** Empty if the action succeeds. Any error but a SceneError fails the test. */
export function problemsOf(action: () => unknown): readonly Problem[] {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof SceneError) return error.problems;
    throw error;
  }
}

export function valueAt(expression: Expression | undefined, x = 0, y = 0, t = 0): number {
  return expression ? evaluator(expression, ['x', 'y', 't'])(x, y, t) : Number.NaN;
}

export const SEEDED = { seed: 1988, numRuns: 300 };
