/** Pan and zoom: a matrix from the cells of the mirrored grid to the page's pixels. */
import { mat3, vec2 } from 'wgpu-matrix';
import { displayAspect } from '../formats/appearance.ts';
import { clamp } from '../numerics/grid.ts';
import type { Domain, Pair } from '../scene/scene.ts';
import { extentOf, type Framing, type Look, type Rectangle } from './look.ts';

/** Zooming stops when this many cells span the view. */
const FEWEST_CELLS = 6;

/** Width over height of the grid with its mirror images. */
export function aspectOf({ cells, size }: Domain, look: Look): number {
  const { low, high } = extentOf(cells, look);
  return (displayAspect(cells, size) * (high[0] - low[0]) * cells[1]) / ((high[1] - low[1]) * cells[0]);
}

export class Camera {
  private zoom = 1;
  /** The point in the middle of the view, as shares of the extent, so that a change of grid keeps it. */
  private centre: Pair = [0.5, 0.5];
  /** Of the whole extent on the page when it just fits. */
  private fitted: Pair = [1, 1];
  private area: Rectangle = { left: 0, top: 0, width: 1, height: 1 };
  private closest = 1;

  get zoomed(): boolean {
    return this.zoom > 1;
  }

  fit(): void {
    this.zoom = 1;
  }

  /** What shows of a domain in this part of the page. */
  frame(domain: Domain, look: Look, area: Rectangle): Framing {
    const { low, high } = extentOf(domain.cells, look);
    const aspect = aspectOf(domain, look);
    const width = Math.min(area.width, area.height * aspect);
    [this.area, this.fitted] = [area, [width, width / aspect]];
    this.closest = Math.max(Math.max(high[0] - low[0], high[1] - low[1]) / FEWEST_CELLS, 1);
    this.confine();

    const matrix = this.matrix();
    const [lowerLeft, upperRight] = [0, 1].map((share) => vec2.transformMat3([share, share], matrix));
    const left = Math.round(Math.max(lowerLeft[0], area.left));
    const top = Math.round(Math.max(upperRight[1], area.top));
    const right = Math.max(Math.round(Math.min(upperRight[0], area.left + area.width)), left + 1);
    const bottom = Math.max(Math.round(Math.min(lowerLeft[1], area.top + area.height)), top + 1);
    const cellsAt = (point: Pair): Pair => {
      const shares = vec2.transformMat3([...point], mat3.inverse(matrix));
      // An edge that rounding to pixels has moved is still the edge.
      const [i, j] = [0, 1].map((axis) => {
        const slack = 0.51 / (this.zoom * this.fitted[axis]);
        const share = shares[axis] < slack ? 0 : shares[axis] > 1 - slack ? 1 : shares[axis];
        return low[axis] + share * (high[axis] - low[axis]);
      });
      return [i, j];
    };
    const corners = { low: cellsAt([left, bottom]), high: cellsAt([right, top]) };
    return { left, top, width: right - left, height: bottom - top, ...corners };
  }

  /** Drags the picture by this many pixels. */
  pan([x, y]: Pair): void {
    const [width, height] = this.fitted.map((length) => length * this.zoom);
    this.centre = [this.centre[0] - x / width, this.centre[1] + y / height];
    this.confine();
  }

  /** Keeps what lies under `point` there. */
  zoomAt(point: Pair, factor: number): void {
    const held = vec2.transformMat3([...point], mat3.inverse(this.matrix()));
    this.zoom = clamp(this.zoom * factor, 1, this.closest);
    const moved = vec2.transformMat3(held, this.matrix());
    this.pan([point[0] - moved[0], point[1] - moved[1]]);
  }

  /** From shares of the extent to pixels. */
  private matrix(): Float32Array {
    const { left, top, width, height } = this.area;
    const placed = mat3.translation([left + width / 2, top + height / 2]);
    const scaled = mat3.scale(placed, [this.zoom * this.fitted[0], -this.zoom * this.fitted[1]]);
    return mat3.translate(scaled, [-this.centre[0], -this.centre[1]]);
  }

  /** The picture never leaves more of the area empty than it must. */
  private confine(): void {
    const [x, y] = [this.area.width, this.area.height].map((length, axis) => {
      const half = Math.min(length / (2 * this.zoom * this.fitted[axis]), 0.5);
      return clamp(this.centre[axis], half, 1 - half);
    });
    this.centre = [x, y];
  }
}
