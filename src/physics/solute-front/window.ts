/**
 * Keeps the leading tip in one place by moving every plane back by whole cells. New cells repeat the leading one, except
 * for the melt. Where the leading wall is closed to a species, that starts as the leading cell did. Where the wall has a
 * law, which then sets the far field, the profile goes on as an exponential.
 */
import shiftWgsl from '../../../shaders/physics/solute-front/shift.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { clamp, normalAxis } from '../../numerics/grid.ts';
import type { WindowSettings } from '../../scene/scene.ts';
import { cellInside, facesShader } from '../stefan/faces.ts';
import { LeadingTip } from '../stefan/window.ts';
import type { FrontState } from './state.ts';

export class FrontWindow {
  readonly tip: LeadingTip;
  /** For each species, the melt along the leading side as it was at the start. */
  private readonly fresh: Field;
  private readonly lines: number;
  private readonly shift: Kernel<'field' | 'fresh', 'cells' | 'afresh'>;

  constructor(
    backend: Backend,
    private readonly state: FrontState,
    settings: WindowSettings,
  ) {
    const { grid, species, shader } = state.layout;
    const { follow } = settings;
    const axis = normalAxis(follow);
    const [count, lines] = [grid.cells[axis], grid.cells[1 - axis]];
    const closed = species.map(({ walls }) => Number(!walls.open[follow]));
    this.tip = new LeadingTip(backend, state.levelSet, settings);
    this.lines = lines;
    this.fresh = backend.field('what a window moves into', species.length * lines);
    const edge = Array.from({ length: lines }, (_, line) => cellInside(grid, follow, line, 0));
    backend.write(
      this.fresh,
      species.flatMap(({ initial }) => edge.map((k) => initial[0][k])),
    );
    this.shift = backend.compile({
      name: 'move the planes of a window',
      threads: [lines, state.layout.planes.cuts],
      layout: 'row',
      fields: { field: 'write', fresh: 'read' },
      indices: ['cells', 'afresh'],
      uses: [shader, facesShader(grid)],
      wgsl: shiftWgsl,
      constants: { CLOSED: closed, ALONG_X: axis === 0, TOWARDS_HIGH: this.tip.direction[axis] > 0 },
      reference:
        ({ field, fresh }, { cells, afresh }) =>
        (line, plane) => {
          const slotOf = (depth: number): number => plane * grid.length + cellInside(grid, follow, line, depth);
          const isMelt = afresh && plane % 2 === 0;
          const [edge, second, third] = [0, 1, 2].map((depth) => field[slotOf(depth)]);
          let [entering, rise, ratio] = [edge, edge - second, 0];
          if (isMelt && closed[plane / 2]) entering = fresh[(plane / 2) * lines + line];
          else if (isMelt && second !== third) ratio = clamp(rise / (second - third), 0, 1);
          for (let depth = count - 1; depth >= 0; depth--) {
            if (depth < cells) [rise, entering] = [rise * ratio, entering + rise * ratio];
            field[slotOf(depth)] = depth < cells ? entering : field[slotOf(depth - cells)];
          }
        },
    });
  }

  /** True if the window moved. */
  follow(cells: number): boolean {
    if (cells <= 0) return false;
    const { levelSet, layout, values, cuts, books, labelled } = this.state;
    const { grid } = layout;
    for (const field of [values, cuts, books, levelSet.phi, ...(labelled ? [levelSet.labels] : [])]) {
      const afresh = Number(field === values);
      const fields = { field, fresh: this.fresh };
      this.shift.run(fields, { cells, afresh }, { threads: [this.lines, field.length / grid.length] });
    }
    levelSet.reinitialise('grid');
    grid.shift[0] += this.tip.direction[0] * cells;
    grid.shift[1] += this.tip.direction[1] * cells;
    return true;
  }
}
