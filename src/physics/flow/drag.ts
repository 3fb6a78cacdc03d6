/** Drag in solid and mush, A = C (1 - f)^2 / (f^3 + 0.001) (Carman-Kozeny), and at walls, as stiffer links. */
import dragWgsl from '../../../shaders/physics/flow/drag.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import type { FlowSettings } from '../../scene/scene.ts';
import type { CellReader, Context } from '../model.ts';
import type { Corners } from './corners.ts';

/** A dt in full solid. More would cost float32 the liquid's digits. */
export const SOLID = 1e5;
const MUSH_FLOOR = 1e-3;
/** In nu / h^2: a half-melted cell stops the flow within a fiftieth of its width. */
export const SHARP_DRAG = 1e3;
/** Of the domain's shorter side. */
const ASSUMED_ARM_SPACING = 1 / 500;
const KOZENY = 180;

/** C, as a rate in the kernels' units. */
export function mushDragOf(context: Context, corners: Corners, { mushDrag, density, viscosity }: FlowSettings): number {
  const { scene, timeUnit } = context;
  const phaseChange = scene.heat?.phaseChange;
  if (mushDrag !== undefined) return (mushDrag / density) * timeUnit;
  if (!phaseChange || phaseChange.solidus === phaseChange.liquidus) return SHARP_DRAG * corners.viscosity;
  const spacing = ASSUMED_ARM_SPACING * Math.min(...scene.domain.size);
  const assumed = (KOZENY * viscosity) / spacing ** 2;
  context.warn(
    'mush drag',
    `flow.mushDrag is not given, so ${assumed.toPrecision(3)} kg/(m^3 s) is assumed: ` +
      `180 viscosity / spacing^2 for dendrite arms ${spacing.toPrecision(3)} m apart`,
  );
  return (assumed / density) * timeUnit;
}

export type DragFields = 'phase' | 'west' | 'south';

export function dragKernel(
  corners: Corners,
  mushDrag: number,
  fraction?: CellReader,
): KernelDefinition<DragFields, 'dt'> {
  const { grid, box, wallDrag } = corners;
  const { nx, ny, periodic } = grid;
  return {
    name: 'drag links',
    threads: [box.size[0] + 1, box.size[1] + 1],
    fields: { phase: 'read', west: 'write', south: 'write' },
    parameters: ['dt'],
    uses: [corners.shader, fraction?.shader ?? { wgsl: 'fn meltFraction(k: i32) -> f32 { return 1.0; }' }],
    wgsl: dragWgsl,
    constants: { SOLID, MUSH_FLOOR, MUSH_DRAG: mushDrag },
    reference({ phase, west, south }, { dt }) {
      const cellDrag = (i: number, j: number): number => {
        const f = fraction?.read(phase, grid.nearestCell(i, j)) ?? 1;
        return f <= 0 ? SOLID : Math.min((dt * mushDrag * (1 - f) ** 2) / (f * f * f + MUSH_FLOOR), SOLID);
      };
      return corners.each((i, j, k) => {
        const [plainWest, , plainSouth] = i > nx || j > ny ? [0, 0, 0] : corners.plainLinks(i, j);
        const sideWalls = (i === 1 ? wallDrag.left : 0) + (i === nx ? wallDrag.right : 0);
        const endWalls = (j === 1 ? wallDrag.bottom : 0) + (j === ny ? wallDrag.top : 0);
        const behind = cellDrag(i - 1, j - 1);
        west[k] =
          plainWest * (1 + (!periodic[1] && j === ny ? SOLID : (behind + cellDrag(i - 1, j)) / 2 + dt * sideWalls));
        south[k] =
          plainSouth * (1 + (!periodic[0] && i === nx ? SOLID : (behind + cellDrag(i, j - 1)) / 2 + dt * endWalls));
      });
    },
  };
}
