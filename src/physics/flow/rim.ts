/**
 * The stream function on the sides of a domain that liquid passes through, at right angles to each open side.
 *
 * Clockwise along walls and inflows, psi rises by the flux that enters. An inflow brings the vorticity of its profile,
 * and viscosity holds the speed along it at 0, as at a wall. Across an outflow neither psi nor r omega changes.
 */
import rimWgsl from '../../../shaders/physics/flow/rim.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Kernel, KernelDefinition } from '../../compute/kernel.ts';
import { isHighSide, normalAxis, wrapped } from '../../numerics/grid.ts';
import { dependsOn, evaluator } from '../../scene/expression/tree.ts';
import { type FlowSettings, SIDES, type Side } from '../../scene/scene.ts';
import { Breakdown, type Context } from '../model.ts';
import type { Corners } from './corners.ts';

const CLOCKWISE = ['left', 'top', 'right', 'bottom'] as const;
/** Two-point Gauss quadrature over a face. */
const GAUSS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

/** The table holds psi along each side in the order of SIDES, then omega / r likewise, then the jump at a seam. */
type Layout = Readonly<Record<'SIDE_LENGTH' | 'VORTICITY' | 'JUMP', number>>;
type RimFields = 'psi' | 'vorticity';

function rimKernel({ grid, openings, shader }: Corners, layout: Layout): KernelDefinition<RimFields | 'given'> {
  const { nx, ny, periodic } = grid;
  const first = periodic.map((joined) => (joined ? -1 : 0));
  const givenSlot = (...corner: number[]): number => {
    const index = SIDES.findIndex((side) => {
      const axis = normalAxis(side);
      return !periodic[axis] && !openings.outflow[side] && corner[axis] === (isHighSide(side) ? grid.cells[axis] : 0);
    });
    return index < 0 ? -1 : index * layout.SIDE_LENGTH + corner[1 - normalAxis(SIDES[index])];
  };
  return {
    name: 'stream function on the sides',
    threads: [layout.SIDE_LENGTH + 1, SIDES.length],
    fields: { given: 'read', psi: 'write', vorticity: 'write' },
    uses: [shader],
    wgsl: rimWgsl,
    integers: layout,
    reference:
      ({ given, psi, vorticity }) =>
      (along, side) => {
        const across = isHighSide(SIDES[side]) ? grid.cells : first;
        const [i, j] = normalAxis(SIDES[side]) === 0 ? [across[0], first[1] + along] : [first[0] + along, across[1]];
        if (i > nx || j > ny) return;
        const own = [wrapped(i, nx, periodic[0]), wrapped(j, ny, periodic[1])] as const;
        const jump = (Math.sign(i - own[0]) + Math.sign(j - own[1])) * given[layout.JUMP];
        const slot = givenSlot(...own);
        psi[grid.at(i, j)] = (slot >= 0 ? given[slot] : psi[grid.at(...openings.insideOutflow(...own))]) + jump;
        if (slot >= 0) vorticity[grid.at(i, j)] = given[layout.VORTICITY + slot];
      },
  };
}

export class Rim {
  private readonly layout: Layout;
  private readonly given: Field;
  private readonly kernel: Kernel<RimFields | 'given'>;
  private readonly unsteady: boolean;

  constructor(
    private readonly context: Context,
    private readonly corners: Corners,
    private readonly walls: FlowSettings['walls'],
  ) {
    const { backend, grid } = context;
    const length = Math.max(...grid.cells) + 1;
    this.layout = { SIDE_LENGTH: length, VORTICITY: 4 * length, JUMP: 8 * length };
    this.given = backend.field('stream function on the sides', this.layout.JUMP + 1);
    this.kernel = backend.compile(rimKernel(corners, this.layout));
    this.unsteady = Object.values(walls).some(({ inflow }) => inflow && dependsOn(inflow, 't'));
    backend.write(this.given, this.tableAt(0));
  }

  moveTo(time: number): void {
    if (this.unsteady) this.context.backend.write(this.given, this.tableAt(time));
  }

  fill(fields: Readonly<Record<RimFields, Field>>): void {
    this.kernel.run({ ...fields, given: this.given }, {});
  }

  /** The mean speed into the domain through each face of a side, in the kernels' units. */
  speeds(side: Side, time: number): number[] {
    const { grid, timeUnit } = this.context;
    const { inflow } = this.walls[side];
    const axis = normalAxis(side);
    if (!inflow) return new Array(grid.cells[1 - axis]).fill(0);
    const speedAt = evaluator(grid.wallFormula(inflow, side).expression, ['s', 't']);
    const weightAt = (s: number): number => (axis === 1 ? grid.radius(s) : 1);
    return Array.from({ length: grid.cells[1 - axis] }, (_, face) => {
      const [low, high] = GAUSS.map((offset) => weightAt(face + offset) * speedAt(face + offset, time));
      if (!Number.isFinite(low + high)) throw new Breakdown(`boundaries.${side}.inflow is NaN or infinite`);
      return ((low + high) / (2 * weightAt(face + 0.5))) * (timeUnit / grid.unit);
    });
  }

  private tableAt(time: number): Float64Array {
    const { grid, openings } = this.corners;
    const { SIDE_LENGTH, VORTICITY, JUMP } = this.layout;
    const table = new Float64Array(JUMP + 1);
    const isGiven = (side: Side): boolean => !openings.outflow[side] && !grid.periodic[normalAxis(side)];
    const start = CLOCKWISE.findIndex((side, n) => isGiven(side) && !isGiven(CLOCKWISE[(n + 3) % 4]));
    let psi = 0;
    for (const side of [...CLOCKWISE.slice(start), ...CLOCKWISE.slice(0, start)].filter(isGiven)) {
      const along = normalAxis(side) === 0 ? 1 : 0;
      const [speeds, count] = [this.speeds(side, time), grid.cells[along]];
      const fluxes = speeds.map((speed, face) => speed * grid.wallArea(side, face));
      const total = fluxes.reduce((a, b) => a + b);
      const sense = side === 'left' || side === 'top' ? 1 : -1;
      const first = SIDES.indexOf(side) * SIDE_LENGTH;
      table[first] = sense > 0 ? psi : psi + total;
      for (let n = 0; n < count; n++) {
        table[first + n + 1] = table[first + n] + sense * fluxes[n];
        if (!openings.inflow[side] || (n === 0 && !grid.periodic[along])) continue;
        const shear = (speeds[n] - speeds[wrapped(n - 1, count, true)]) / grid.spacing(along);
        const column = along === 0 ? n : isHighSide(side) ? grid.nx : 0;
        table[VORTICITY + first + n] = (-sense * shear) / grid.radius(column);
      }
      if (grid.periodic[along]) table[JUMP] = sense * total;
      psi += total;
    }
    // psi is 0 at the lower left, and so on an axis, wherever that corner is given.
    const origin = isGiven('left') ? table[0] : isGiven('bottom') ? table[2 * SIDE_LENGTH] : 0;
    return table.map((value, slot) => (slot < VORTICITY ? value - origin : value));
  }
}
