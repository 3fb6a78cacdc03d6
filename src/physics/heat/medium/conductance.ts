/**
 * The conductivity of every face, kept in the medium and brought up to date before each step.
 * Within a pure material it is the mean over the two temperatures; otherwise the two cells are in series.
 */
import facesWgsl from '../../../../shaders/physics/heat/medium/faces.wgsl?raw';
import wallFacesWgsl from '../../../../shaders/physics/heat/medium/wall-faces.wgsl?raw';
import type { Field } from '../../../compute/backend.ts';
import type { Kernel } from '../../../compute/kernel.ts';
import { type FacePart, type Part, uniformConductivity } from '../../../numerics/diffusion/law.ts';
import { compileWithParts, joined, type PartKernel, Problem } from '../../../numerics/diffusion/problem.ts';
import { isHighSide, normalAxis } from '../../../numerics/grid.ts';
import type { Composition } from './closure.ts';
import { type Conductivities, conductivities, type Temperatures } from './laws.ts';
import type { Medium } from './medium.ts';

const WALL_ITERATIONS = 3;
const FIELDS = { temperature: 'read', fraction: 'read', cuts: 'read', medium: 'write' } as const;

function facesKernel(
  { context: { grid }, planes, layout, cells }: Medium,
  laws: Part<Conductivities>,
): PartKernel<never> {
  return {
    name: 'find the conductivities',
    threads: grid.cells,
    fields: FIELDS,
    parts: [laws],
    wgsl: facesWgsl,
    integers: { PLANE_LENGTH: grid.length },
    reference(arrays, _, functions) {
      const { temperature, fraction, cuts, medium } = arrays;
      const [law, { materialAt }] = [laws.reference(arrays, functions), cells.reference(arrays, functions)];
      const between = (before: number, k: number, axis: 0 | 1): number => {
        const [share, resistance, aperture] = layout
          ? [0, 1, 2].map((plane) => cuts[(3 * axis + plane) * grid.length + k])
          : [0.5, 0, 1];
        if (law.isPure(k) && materialAt(before) === materialAt(k))
          return aperture * law.mean(k, temperature[before], (fraction[before] + fraction[k]) / 2);
        return aperture / (share / law.ofCell(before) + (1 - share) / law.ofCell(k) + resistance / grid.spacing(axis));
      };
      return (i, j) => {
        const k = grid.at(i, j);
        if (grid.periodic[0] || i > 0) medium[planes.ACROSS_X + k] = between(grid.around(i - 1, j), k, 0);
        if (grid.periodic[1] || j > 0) medium[planes.ACROSS_Y + k] = between(grid.around(i, j - 1), k, 1);
      };
    },
  };
}

function wallsKernel(
  { planes, layout, walls }: Medium,
  laws: Part<Conductivities>,
  problem: Problem,
): PartKernel<never> {
  const { grid } = problem;
  return {
    name: 'find the conductivities at the walls',
    threads: [problem.faceCount, 1],
    fields: FIELDS,
    parts: [laws, walls],
    uses: [problem.shader],
    wgsl: wallFacesWgsl,
    integers: { PLANE_LENGTH: grid.length, WALL_ITERATIONS },
    reference(arrays, _, functions) {
      const { temperature, fraction, cuts, medium } = arrays;
      const [law, wallAt] = [laws.reference(arrays, functions), walls.reference(arrays, functions)];
      return (n) => {
        const { side, index, cell, ring } = problem.faceNumber(n);
        const [axis, k] = [normalAxis(side), grid.at(...cell)];
        if (grid.periodic[axis]) return;
        const slot = isHighSide(side) ? ring : k;
        let conductivity = law.ofCell(k);
        for (let left = law.isPure(k) && walls.open[side] ? WALL_ITERATIONS : 0; left > 0; left--) {
          const wall = wallAt(side, index, temperature[k], (2 * conductivity) / grid.spacing(axis));
          conductivity = law.mean(k, wall[2], fraction[k]);
        }
        const aperture = layout ? cuts[(3 * axis + 2) * grid.length + slot] : 1;
        medium[(axis === 0 ? planes.ACROSS_X : planes.ACROSS_Y) + slot] = aperture * conductivity;
      };
    },
  };
}

function storedConductivity({ context: { grid }, planes, cells }: Medium): FacePart {
  return {
    ...joined([cells]),
    wgsl: `fn faceConductivity(alongX: bool, i: i32, j: i32) -> f32 {
  return medium[select(ACROSS_Y_PLANE, ACROSS_X_PLANE, alongX) + at(i, j)];
}`,
    reference:
      ({ medium }) =>
      (axis, i, j) =>
        medium[(axis === 0 ? planes.ACROSS_X : planes.ACROSS_Y) + grid.at(i, j)],
  };
}

export class Conductance {
  readonly part: FacePart;
  /** Whether the conductivities follow the state of the cells. */
  private readonly changes: boolean;
  private readonly cuts: Field;
  private readonly kernels: readonly Kernel<string>[];
  private known = false;

  constructor(medium: Medium, composition: Composition) {
    const { context, layout, substances, uniform, walls } = medium;
    const { backend, grid } = context;
    this.part = uniform ? uniformConductivity(1) : storedConductivity(medium);
    this.changes = substances.some(({ conductivity: k, varying }) => varying?.conductivity ?? k.solid !== k.liquid);
    const planes = layout?.cuts.flatMap(({ share, resistance, aperture }) => [share, resistance, aperture]) ?? [];
    this.cuts = backend.field('cuts', Math.max(planes.length * grid.length, 1));
    const values = new Float64Array(this.cuts.length);
    for (const [n, plane] of planes.entries()) values.set(plane, n * grid.length);
    backend.write(this.cuts, values);
    const laws = conductivities(medium, composition);
    const problem = new Problem(grid, { name: 'heat', conductivity: this.part, walls }, false);
    const definitions = uniform ? [] : [facesKernel(medium, laws), wallsKernel(medium, laws, problem)];
    this.kernels = definitions.map((definition) => compileWithParts(backend, definition));
  }

  update(fields: Temperatures, time: number): void {
    if (this.known && !this.changes) return;
    for (const kernel of this.kernels) kernel.run({ ...fields, cuts: this.cuts }, {}, { time });
    this.known = true;
  }
}
