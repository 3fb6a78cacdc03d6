/** What the step of one scalar depends on: its fastest diffusion and transport, and the error of its last step. */
import surveyWgsl from '../../../shaders/physics/scalars/survey.wgsl?raw';
import { clamp } from '../../numerics/grid.ts';
import type { ReductionDefinition } from '../../numerics/reduction.ts';
import { call, type Expression } from '../../scene/expression/tree.ts';
import { SIDES } from '../../scene/scene.ts';
import { product, sum } from './algebra.ts';
import { gapIn } from './conserved.ts';
import { Terms } from './terms.ts';
import type { Transport, TransportFields } from './transport.ts';

export type SurveyFields = TransportFields | 'earlier';

/** Of the second difference: an error in time below this is less than that of the grid. */
const GRID_SHARE = { diffusing: 0.04, moving: 0.15 } as const;

/** Half the fastest decay rate for a unit diffusivity, each way. Across one cell only a wall can pass anything. */
export function decayWeights({ grid, fields, equation }: Transport): number[] {
  return fields.inverse.map((inverse, axis) => {
    const walls = SIDES.slice(2 * axis, 2 * axis + 2).map((side) => equation.scalar.walls[side]);
    return grid.cells[axis] > 1 || walls.some(({ value, transfer }) => value || transfer) ? 2 * inverse ** 2 : 0;
  });
}

/** The rates of diffusion and of the flux's waves, and how far the least diffusivity is below 0. */
function ratesOf(transport: Transport): Expression[] {
  const { diffusivity, stiffness, waveSpeed, scalar } = transport.equation;
  const [xx, yy, xy] = diffusivity;
  const [weights, { inverse }] = [decayWeights(transport), transport.fields];
  const plain = sum(
    product(xx, weights[0]),
    product(yy, weights[1]),
    product(call('abs', xy), inverse[0] * inverse[1]),
  );
  const steepness = sum(call('max', stiffness, 0), 2 * scalar.gradientEnergy * (weights[0] + weights[1]));
  const spread = call('hypot', call('-', xx, yy), product(2, xy));
  const least = transport.has.tensor ? product(0.5, call('-', sum(xx, yy), spread)) : call('min', xx, yy);
  return [
    product(plain, steepness),
    sum(...waveSpeed.map((speed, axis) => product(speed, transport.grid.cells[axis] > 1 ? inverse[axis] : 0))),
    product(-1, least, scalar.gradientEnergy > 0 ? 1 : stiffness),
  ];
}

/** Over the cells and the ring: (diffusion, crossing, -least diffusivity, error over what is allowed). */
export function surveyOf(
  transport: Transport,
  twoStages: boolean,
): ReductionDefinition<SurveyFields, 'allowed', string> {
  const { grid, own, has, fields, equation } = transport;
  const { nx, ny } = grid;
  const terms = new Terms(grid, fields.components, { rates: ratesOf(transport) });
  const held = SIDES.map((side) => Number(equation.scalar.walls[side].value !== undefined));
  const share = equation.moves ? GRID_SHARE.moving : equation.diffuses ? GRID_SHARE.diffusing : 0;
  return {
    name: `survey ${equation.scalar.name}`,
    extent: [nx + 2, ny + 2],
    sums: 0,
    fields: { base: 'read', remainder: 'read', stream: 'read', earlier: 'read' },
    parameters: ['allowed'],
    formulas: { ...transport.formulas, ...terms.formulas },
    uses: [transport.shader, terms.shader],
    wgsl: surveyWgsl,
    constants: { HELD: held, GRID_SHARE: share, TWO_STAGES: twoStages },
    sample(arrays, { allowed }, functions) {
      const [twin, { rates }] = [transport.twin(arrays, functions), terms.bind(functions)];
      const state = new Float64Array(fields.components);
      return (column, row) => {
        const [i, j] = [clamp(column - 1, 0, nx - 1), clamp(row - 1, 0, ny - 1)];
        const beyond = [column === 0, column > nx, row === 0, row > ny];
        const onHeldWall = beyond.filter(Boolean).length === 1 && held[beyond.indexOf(true)];
        const k = grid.at(i, j);
        fields.loadState(arrays, onHeldWall ? grid.at(column - 1, row - 1) : k, state);
        const [diffusion, waves, negative] = rates.map((rate) => rate(i + 0.5, j + 0.5, state));
        let crossing = waves;
        if (has.velocity) {
          const sideways = [i, i + 1].map((face) => grid.radius(face) * Math.abs(twin.speedThrough(0, face, j)));
          const upright = [j, j + 1].map((face) => Math.abs(twin.speedThrough(1, i, face)));
          crossing += (Math.max(...sideways) * fields.inverse[0]) / grid.radius(i + 0.5);
          crossing += Math.max(...upright) * fields.inverse[1];
        }
        const gap = (di: number, dj: number): number => gapIn(arrays, own + k, own + grid.nearestCell(i + di, j + dj));
        const bend = Math.abs(gap(-1, 0) + gap(1, 0)) + Math.abs(gap(0, -1) + gap(0, 1));
        const error = twoStages ? Math.abs(arrays.earlier[own + k]) / (allowed + share * bend) : 0;
        return [diffusion, crossing, negative, error];
      };
    },
  };
}
