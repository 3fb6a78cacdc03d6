/**
 * The stream function on the sides of a domain that liquid passes through.
 *
 * Clockwise along walls and inflows, psi rises by the flux that enters. An inflow brings the vorticity of its profile,
 * and a drag holds the speed along it at 0, as at a wall. Across an outflow neither psi nor r omega changes, and from end to
 * end of it psi falls by its share of all that enters. So liquid crosses at right angles, except at an oblique outflow. The
 * speed v along that is carried out at the mean speed U through it, and fades as the slowest potential flow in a channel
 * of its width W does:  dv/dt + U (dv/dn + pi v / W) = 0.
 */
import rimWgsl from '../../../shaders/physics/flow/rim.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Kernel, KernelDefinition } from '../../compute/kernel.ts';
import { type Grid, isHighSide, normalAxis, wrapped } from '../../numerics/grid.ts';
import { dependsOn, evaluator } from '../../scene/expression/tree.ts';
import { type FlowSettings, type Pair, SIDES, type Side } from '../../scene/scene.ts';
import { Breakdown, type Context } from '../model.ts';
import type { Corners } from './corners.ts';

const CLOCKWISE = ['left', 'top', 'right', 'bottom'] as const;
/** Two-point Gauss quadrature over a face. */
const GAUSS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/**
 * The table holds four values along each side in the order of SIDES: psi, omega / r, and in an oblique outflow U over the
 * spacing and the share of v that a cell leaves. Then comes the jump at a seam.
 */
type Layout = Readonly<Record<'SIDE_LENGTH' | 'VORTICITY' | 'RATE' | 'FADING' | 'JUMP', number>>;
/** `old` is psi at the start of the step. */
type RimFields = 'psi' | 'old' | 'vorticity';

/** Where the table holds a corner, or -1 if it is not on a wall or an inflow. */
function givenSlot({ grid, openings }: Corners, layout: Layout, ...corner: number[]): number {
  const index = SIDES.findIndex((side) => {
    const axis = normalAxis(side);
    const onSide = !grid.periodic[axis] && corner[axis] === (isHighSide(side) ? grid.cells[axis] : 0);
    return onSide && !openings.inOutflow(side, corner[1 - axis]);
  });
  return index < 0 ? -1 : index * layout.SIDE_LENGTH + corner[1 - normalAxis(SIDES[index])];
}

/** How far psi rises to a corner of an oblique outflow from the one inside it. */
function riseTo(grid: Grid, old: Float64Array, own: Pair, inside: Pair, courant: number, fading: number): number {
  const deeper = [2 * inside[0] - own[0], 2 * inside[1] - own[1]] as const;
  const [outer, middle, inner] = [own, inside, deeper].map((corner) => old[grid.at(...corner)]);
  const widening = grid.radius((own[0] + inside[0]) / 2) / grid.radius((inside[0] + deeper[0]) / 2);
  return (1 - courant) * (outer - middle) + courant * fading * (middle - inner) * widening;
}

function rimKernel(corners: Corners, layout: Layout): KernelDefinition<RimFields | 'given', 'dt'> {
  const { grid, openings, shader } = corners;
  const { nx, ny, periodic } = grid;
  const first = periodic.map((joined) => (joined ? -1 : 0));
  return {
    name: 'stream function on the sides',
    threads: [layout.SIDE_LENGTH + 1, SIDES.length],
    fields: { given: 'read', old: 'read', psi: 'write', vorticity: 'write' },
    parameters: ['dt'],
    uses: [shader],
    wgsl: rimWgsl,
    integers: layout,
    reference:
      ({ given, old, psi, vorticity }, { dt }) =>
      (along, side) => {
        const across = isHighSide(SIDES[side]) ? grid.cells : first;
        const [i, j] = normalAxis(SIDES[side]) === 0 ? [across[0], first[1] + along] : [first[0] + along, across[1]];
        if (i > nx || j > ny) return;
        const own = [wrapped(i, nx, periodic[0]), wrapped(j, ny, periodic[1])] as const;
        const jump = (Math.sign(i - own[0]) + Math.sign(j - own[1])) * given[layout.JUMP];
        const slot = givenSlot(corners, layout, ...own);
        const inside = openings.insideOutflow(...own);
        const [rate, fading] = [layout.RATE, layout.FADING].map(
          (start) => given[start + side * layout.SIDE_LENGTH + along],
        );
        const rise = corners.oblique && fading > 0 ? riseTo(grid, old, own, inside, Math.min(rate * dt, 1), fading) : 0;
        psi[grid.at(i, j)] = (slot >= 0 ? given[slot] : psi[grid.at(...inside)] + rise) + jump;
        if (slot >= 0) vorticity[grid.at(i, j)] = given[layout.VORTICITY + slot];
      },
  };
}

export class Rim {
  private readonly layout: Layout;
  private readonly given: Field;
  private readonly kernel: Kernel<RimFields | 'given', 'dt'>;
  readonly unsteady: boolean;

  constructor(
    private readonly context: Context,
    private readonly corners: Corners,
    private readonly walls: FlowSettings['walls'],
    private readonly obstacles?: Uint8Array,
  ) {
    const { backend, grid } = context;
    const length = Math.max(...grid.cells) + 1;
    this.layout = {
      SIDE_LENGTH: length,
      VORTICITY: 4 * length,
      RATE: 8 * length,
      FADING: 12 * length,
      JUMP: 16 * length,
    };
    this.given = backend.field('stream function on the sides', this.layout.JUMP + 1);
    this.kernel = backend.compile(rimKernel(corners, this.layout));
    this.unsteady = Object.values(walls).some(({ inflow }) => inflow && dependsOn(inflow, 't'));
    backend.write(this.given, this.tableAt(0));
  }

  moveTo(time: number): void {
    if (this.unsteady) this.context.backend.write(this.given, this.tableAt(time));
  }

  fill(fields: Readonly<Record<RimFields, Field>>, dt: number): void {
    this.kernel.run({ ...fields, given: this.given }, { dt });
  }

  /** The mean speed into the domain through each face of a side, in the kernels' units. */
  speeds(side: Side, time: number): number[] {
    const { grid, timeUnit } = this.context;
    const { inflow } = this.walls[side];
    const axis = normalAxis(side);
    if (!inflow) return new Array(grid.cells[1 - axis]).fill(0);
    const speedAt = evaluator(grid.wallFormula(inflow, side).expression, ['s', 't']);
    const weightAt = (s: number): number => (axis === 1 ? grid.radius(s) : 1);
    const across = isHighSide(side) ? grid.cells[axis] - 1 : 0;
    return Array.from({ length: grid.cells[1 - axis] }, (_, face) => {
      if (this.obstacles?.[axis === 0 ? grid.at(across, face) : grid.at(face, across)]) return 0;
      const [low, high] = GAUSS.map((offset) => weightAt(face + offset) * speedAt(face + offset, time));
      if (!Number.isFinite(low + high)) throw new Breakdown(`boundaries.${side}.inflow is NaN or infinite`);
      return ((low + high) / (2 * weightAt(face + 0.5))) * (timeUnit / grid.unit);
    });
  }

  private tableAt(time: number): Float64Array {
    const { grid, openings } = this.corners;
    const { SIDE_LENGTH, VORTICITY, RATE, FADING, JUMP } = this.layout;
    const table = new Float64Array(JUMP + 1);
    const sides = CLOCKWISE.filter((side) => !grid.periodic[normalAxis(side)]).map((side) => {
      const speeds = this.speeds(side, time);
      return { side, speeds, fluxes: speeds.map((speed, face) => speed * grid.wallArea(side, face)) };
    });
    const entering = sum(sides.map(({ fluxes }) => sum(fluxes)));
    let [psi, firstGiven] = [0, givenSlot(this.corners, this.layout, 0, 0)];
    for (const { side, speeds, fluxes } of sides) {
      const along = normalAxis(side) === 0 ? 1 : 0;
      const count = grid.cells[along];
      const first = SIDES.indexOf(side) * SIDE_LENGTH;
      for (const { faces, share, oblique } of this.walls[side].stretches) {
        if (!share) continue;
        fluxes[faces[0]] = -share * entering;
        if (!oblique) continue;
        const [depth, width] = [grid.spacing(normalAxis(side)), (faces[1] - faces[0]) * grid.spacing(along)];
        const area = sum(speeds.map((_, face) => grid.wallArea(side, face)).slice(...faces));
        const [from, to] = [first + faces[0] + 1, first + faces[1]];
        table.fill((share * Math.abs(entering)) / (area * depth), RATE + from, RATE + to);
        table.fill(Math.exp((-Math.PI * depth) / width), FADING + from, FADING + to);
      }
      const total = sum(fluxes);
      const sense = side === 'left' || side === 'top' ? 1 : -1;
      table[first] = sense > 0 ? psi : psi + total;
      for (let n = 0; n < count; n++) {
        table[first + n + 1] = table[first + n] + sense * fluxes[n];
        if (!openings.inflow[side] || (n === 0 && !grid.periodic[along])) continue;
        const shear = (speeds[n] - speeds[wrapped(n - 1, count, true)]) / grid.spacing(along);
        const column = along === 0 ? n : isHighSide(side) ? grid.nx : 0;
        table[VORTICITY + first + n] = (-sense * shear) / grid.radius(column);
      }
      if (grid.periodic[along] && openings.inflow[side]) table[JUMP] = sense * total;
      const start = sense > 0 ? 0 : count;
      if (firstGiven < 0 && !openings.inOutflow(side, start)) firstGiven = first + start;
      psi += total;
    }
    // psi is 0 at the lower left, and so on an axis, wherever that corner is given.
    const origin = table[Math.max(firstGiven, 0)];
    return table.map((value, slot) => (slot < VORTICITY ? value - origin : value));
  }
}
