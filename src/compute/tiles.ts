/**
 * A list of square tiles of a grid, made by the back end with no readback. A kernel with the layout `band` takes
 * the list as its field `tiles` and runs on the cells of those tiles only.
 */
import countWgsl from '../../shaders/compute/tiles-count.wgsl?raw';
import listWgsl from '../../shaders/compute/tiles-list.wgsl?raw';
import type { Backend, Field } from './backend.ts';
import type { Keeper } from './keeper.ts';
import { type Kernel, type Shader, type Threads, TILE } from './kernel.ts';

export class TileList {
  /** Tiles along x and y. The last ones may overhang the grid. */
  readonly shape: Threads;
  /** One value a tile, row by row. Whoever owns the list sets it: not 0 to be listed. */
  readonly marks: Field;
  /** The number of listed tiles, then the first cell (i, j) of each. Empty until the first `rebuild`. */
  readonly tiles: Field;
  /** `TILE`, `TILES_X`, `TILES_Y` and `fn tileOf(i, j)`, the index into `marks` of a cell's tile. */
  readonly shader: Shader;
  private readonly counts: Field;
  private readonly count: Kernel<'marks' | 'counts'>;
  private readonly list: Kernel<'marks' | 'counts' | 'tiles'>;

  constructor(backend: Backend, label: string, cells: Threads) {
    const [columns, rows] = cells.map((count) => Math.ceil(count / TILE));
    this.shape = [columns, rows];
    this.marks = backend.field(`${label} marks`, columns * rows);
    this.tiles = backend.field(`${label} tiles`, 1 + 2 * columns * rows);
    this.counts = backend.field(`${label} tiles a row`, rows);
    this.shader = {
      wgsl: 'fn tileOf(i: i32, j: i32) -> i32 { return (j / TILE) * TILES_X + i / TILE; }',
      integers: { TILE, TILES_X: columns, TILES_Y: rows },
    };
    const byRow = { threads: [rows, 1], layout: 'row', uses: [this.shader] } as const;
    this.count = backend.compile({
      ...byRow,
      name: 'count tiles',
      wgsl: countWgsl,
      fields: { marks: 'read', counts: 'write' },
      reference:
        ({ marks, counts }) =>
        (row) => {
          counts[row] = 0;
          for (let column = 0; column < columns; column++) if (marks[row * columns + column] !== 0) counts[row]++;
        },
    });
    this.list = backend.compile({
      ...byRow,
      name: 'list tiles',
      wgsl: listWgsl,
      fields: { marks: 'read', counts: 'read', tiles: 'write' },
      reference:
        ({ marks, counts, tiles }) =>
        (row) => {
          let listed = 0;
          for (let below = 0; below < row; below++) listed += counts[below];
          for (let column = 0; column < columns; column++) {
            if (marks[row * columns + column] !== 0) tiles.set([column * TILE, row * TILE], 1 + 2 * listed++);
          }
          if (row === rows - 1) tiles[0] = listed;
        },
    });
  }

  tileOf(i: number, j: number): number {
    return Math.floor(j / TILE) * this.shape[0] + Math.floor(i / TILE);
  }

  /** The marks must be those of the last `rebuild`. */
  keep(keeper: Keeper): void {
    keeper.fields({ marks: this.marks });
    if (keeper.restoring) this.rebuild();
  }

  /** Lists the marked tiles. */
  rebuild(): void {
    const { marks, counts, tiles } = this;
    this.count.run({ marks, counts }, {});
    this.list.run({ marks, counts, tiles }, {});
  }
}
