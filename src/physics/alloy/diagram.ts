/**
 * The phase diagram. Each solute has straight pieces, in its own unit of composition, that give from the liquid's
 * composition that of the solid and a shift of the liquidus. The shifts of the solutes add up.
 * Temperatures are in kelvin above the solvent's melting point.
 */
import diagramWgsl from '../../../shaders/physics/alloy/diagram.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import type { Pair } from '../../scene/scene.ts';
import type { Solute } from '../../scene/settings/alloy.ts';

/** Where a piece starts, and how its solid and its shift rise with the liquid's composition. */
interface Piece {
  readonly liquid: number;
  readonly solid: number;
  readonly shift: number;
  readonly ratio: number;
  readonly slope: number;
}

export interface Tie extends Piece {
  /** d(amount) / d(liquid). */
  readonly capacity: number;
}

function piecesOf({ table, partition, liquidusSlope }: Solute, scale: number): Piece[] {
  if (!table) return [{ liquid: 0, solid: 0, shift: 0, ratio: partition, slope: liquidusSlope * scale }];
  return table.slice(1).map((end, n) => {
    const { liquid, solid, temperature } = table[n];
    return {
      liquid: liquid / scale,
      solid: solid / scale,
      shift: temperature - table[0].temperature,
      ratio: (end.solid - solid) / (end.liquid - liquid),
      slope: (scale * (end.temperature - temperature)) / (end.liquid - liquid),
    };
  });
}

export class Diagram {
  readonly pieces: readonly (readonly Piece[])[];
  readonly curved: boolean;
  readonly shader: Shader;

  constructor(solutes: readonly Solute[], scales: readonly number[]) {
    this.pieces = solutes.map((solute, n) => piecesOf(solute, scales[n]));
    const all = this.pieces.flat();
    this.curved = all.length > solutes.length;
    const column = (key: keyof Piece): number[] => all.map((piece) => piece[key]);
    this.shader = {
      wgsl: diagramWgsl,
      integers: { SOLUTES: solutes.length },
      constants: {
        CURVED_DIAGRAM: this.curved,
        FIRST_PIECE: [...this.pieces.map(([first]) => all.indexOf(first)), all.length],
        PIECE_LIQUID: column('liquid'),
        PIECE_SOLID: column('solid'),
        PIECE_SHIFT: column('shift'),
        PIECE_RATIO: column('ratio'),
        PIECE_SLOPE: column('slope'),
      },
    };
  }

  /** The least and the greatest d(solid) / d(liquid), of one solute or of all. */
  ratios(n?: number): Pair {
    const ratios = (n === undefined ? this.pieces.flat() : this.pieces[n]).map(({ ratio }) => ratio);
    return [Math.min(...ratios), Math.max(...ratios)];
  }

  /** The tie line of solute n with pool x liquid + share x solid = amount. */
  tieOf(n: number, amount: number, pool: number, share: number): Tie {
    const pieces = this.pieces[n];
    let index = pieces.length - 1;
    while (index > 0 && amount < pool * pieces[index].liquid + share * pieces[index].solid) index--;
    const { liquid, solid, shift, ratio, slope } = pieces[index];
    const capacity = pool + share * ratio;
    const along = (amount - pool * liquid - share * solid) / capacity;
    return {
      liquid: liquid + along,
      solid: solid + ratio * along,
      shift: shift + slope * along,
      ratio,
      slope,
      capacity,
    };
  }

  /** The liquidus of a liquid with these tie lines, and how it rises with the pool. */
  liquidusOf(tieOf: (n: number) => Tie): Pair {
    let [temperature, range] = [0, 0];
    for (let n = 0; n < this.pieces.length; n++) {
      const { liquid, solid, shift, slope, capacity } = tieOf(n);
      temperature += shift;
      range += Math.max((slope * (solid - liquid)) / capacity, 0);
    }
    return [temperature, range];
  }
}
