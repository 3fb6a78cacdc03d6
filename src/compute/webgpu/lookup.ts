/**
 * Tables in WGSL. A short curve is a chain of selects. Long curves and arrays go into one texture, which takes none of
 * a kernel's eight storage buffers; a constant array would do, but some drivers copy it for every thread.
 */
import { type Curve, type Sheet, slopeAfter } from '../../scene/expression/table.ts';

/** Texels in a row of the texture, whose format is rgba32float. */
export const TEXTURE_WIDTH = 2048;

const LONGEST_CHAIN = 16;

/** From where a piece holds, a point on it, and its slope. */
type Piece = readonly [number, number, number, number];

/** The curve with `dx` taken off its argument and `dy` added to its value, before either is rounded. */
function piecesOf(curve: Curve, dx: number, dy: number): Piece[] {
  const [xs, ys] = [curve.xs.map((x) => Math.fround(x - dx)), curve.ys.map((y) => y + dy)];
  const pieces: Piece[] = [];
  for (let count = 0; count <= xs.length; count++) {
    const [from, to, row] = [xs[count - 1] ?? -Infinity, xs[count] ?? Infinity, Math.max(count - 1, 0)];
    if (from === to) continue;
    if (from < 0 && to > 0) {
      // Each piece hangs from its point nearest to 0, where the argument has the most digits.
      const slope = slopeAfter(curve, count);
      pieces.push([xs[row], 0, ys[row] + slope * (dx - curve.xs[row]), slope]);
    } else {
      // Between the rounded ends, so that a steep piece cannot overshoot.
      const slope = Number.isFinite(to - from) ? (ys[count] - ys[row]) / (to - from) : slopeAfter(curve, count);
      const nearest = to <= 0 ? count : row;
      pieces.push([xs[row], xs[nearest], ys[nearest], slope]);
    }
  }
  return pieces;
}

/** The functions and the texture that the tables of one shader need. */
export class Lookups {
  private readonly functions: string[] = [];
  private readonly blocks: Float32Array[] = [];
  private readonly known: { readonly key: readonly unknown[]; readonly name: string }[] = [];
  private texels = 0;
  private readonly literal: (value: number) => string;

  constructor(literal: (value: number) => string) {
    this.literal = literal;
  }

  /** The name of a function of x that gives curve(x + dx) + dy. */
  curve(curve: Curve, dx: number, dy: number): string {
    return this.declare([curve, dx, dy], 'x: f32', () => {
      const pieces = piecesOf(curve, dx, dy);
      const choice = pieces.length > LONGEST_CHAIN ? this.search(pieces) : this.chain(pieces);
      return `${choice} return piece.z + piece.w * (x - piece.y);`;
    });
  }

  /** The name of a function of column and row that gives the array's value, plus dy. */
  sheet(sheet: Sheet, dy: number): string {
    const { columns, rows, values } = sheet;
    return this.declare([sheet, dy], 'column: f32, row: f32', () => {
      const start = 4 * this.store(Float32Array.from(values, (value) => value + dy));
      const node = (i: string, j: string): string => `tableValue(${start} + ${j}.y * ${columns} + ${i}.x)`;
      const along = (j: string): string => `mix(${node('low', j)}, ${node('high', j)}, share.x)`;
      return `let at = clamp(vec2f(column, row), vec2f(0.0), vec2f(${columns - 1}.0, ${rows - 1}.0));
  let low = vec2i(floor(at)); let high = vec2i(ceil(at)); let share = at - floor(at);
  return mix(${along('low')}, ${along('high')}, share.y);`;
    });
  }

  /** Whole rows of texels; undefined if no table needs them. */
  texture(): Float32Array<ArrayBuffer> | undefined {
    if (this.texels === 0) return undefined;
    const data = new Float32Array(4 * TEXTURE_WIDTH * Math.ceil(this.texels / TEXTURE_WIDTH));
    let at = 0;
    for (const block of this.blocks) {
      data.set(block, at);
      at += 4 * Math.ceil(block.length / 4);
    }
    return data;
  }

  wgsl(binding: number): string {
    const access = `@group(0) @binding(${binding}) var tableTexture: texture_2d<f32>;
fn tableTexel(k: i32) -> vec4f { return textureLoad(tableTexture, vec2i(k % ${TEXTURE_WIDTH}, k / ${TEXTURE_WIDTH}), 0); }
fn tableValue(k: i32) -> f32 { return tableTexel(k / 4)[k % 4]; }`;
    return [...(this.texels > 0 ? [access] : []), ...this.functions].join('\n');
  }

  private declare(key: readonly unknown[], signature: string, body: () => string): string {
    const earlier = this.known.find((each) => each.key.every((part, k) => part === key[k]));
    if (earlier) return earlier.name;
    const name = `tableLookup${this.known.length}`;
    this.known.push({ key, name });
    this.functions.push(`fn ${name}(${signature}) -> f32 { ${body()} }`);
    return name;
  }

  /** Gives the first texel of the block. */
  private store(block: Float32Array): number {
    const start = this.texels;
    this.blocks.push(block);
    this.texels += Math.ceil(block.length / 4);
    return start;
  }

  private chain([first, ...rest]: readonly Piece[]): string {
    const vector = (piece: Piece): string => `vec4f(${piece.map(this.literal).join(', ')})`;
    const choices = rest.map((piece) => `piece = select(piece, ${vector(piece)}, x >= ${this.literal(piece[0])});`);
    return [`var piece = ${vector(first)};`, ...choices].join('\n  ');
  }

  /** Bisection, unrolled: llvmpipe allows a thread only so many turns of all its loops. */
  private search(pieces: readonly Piece[]): string {
    const start = this.store(Float32Array.from(pieces.flat()));
    const lines = [`var k = ${start};`];
    for (let left = pieces.length; left > 1; left -= left >> 1) {
      lines.push(`k = select(k, k + ${left >> 1}, x >= tableTexel(k + ${left >> 1}).x);`);
    }
    return [...lines, 'let piece = tableTexel(k);'].join('\n  ');
  }
}
