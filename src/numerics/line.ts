/**
 * The implicit solve along one line, for ADI. It finds the corrections e in
 *
 *     mass_k e_k = misfit_k + F_k - F_(k+1),   F_k = conductance_k (v_(k-1) - v_k),   v_k = value_k + slope_k e_k.
 *
 * This is the Thomas algorithm written in fluxes: e_k = offset_k - gain_k F_(k+1). No pivot is a difference, so
 * float32 keeps its digits at any step size, a slope may be 0, and what leaves one cell enters the next.
 */
import lineWgsl from '../../shaders/numerics/line.wgsl?raw';
import type { Shader } from '../compute/kernel.ts';

export interface Row {
  readonly mass: number;
  readonly slope: number;
  readonly value: number;
  readonly misfit: number;
}

export interface Line {
  readonly length: number;
  readonly periodic: boolean;
  rowOf(k: number): Row;
  /** Of the face before cell k. */
  conductanceOf(k: number): number;
  /** What comes in at an end whose cell has this value, and how fast that falls as the value rises. */
  endOf(high: boolean, value: number): readonly [number, number];
  /** Takes a correction, and returns mass e - misfit. */
  correct(k: number, correction: number): number;
}

export function lineShader(periodic: boolean): Shader {
  return { wgsl: lineWgsl, constants: { LINE_PERIODIC: periodic } };
}

interface Elimination {
  readonly offsets: number[];
  readonly gains: number[];
}

function eliminate(line: Line, rows: readonly Row[], entry: readonly [number, number]): Elimination {
  const [offsets, gains]: number[][] = [[], []];
  let [inflow, behind] = entry;
  rows.forEach((row, k) => {
    if (k > 0) {
      const [a, last] = [line.conductanceOf(k), rows[k - 1]];
      behind = a / (1 + a * last.slope * gains[k - 1]);
      inflow = behind * (last.value - row.value + last.slope * offsets[k - 1]);
    }
    gains.push(1 / (row.mass + behind * row.slope));
    offsets.push((row.misfit + inflow) * gains[k]);
  });
  return { offsets, gains };
}

/** The drop across the seam is linear in the flux that is forced through it: no sources, and a unit flux alone. */
function seamFlux(line: Line, rows: readonly Row[]): number {
  const dropAt = (cells: readonly Row[], seam: number): number => {
    const { offsets, gains } = eliminate(line, cells, [seam, 0]);
    const values: number[] = [];
    for (let k = cells.length - 1, flux = seam; k >= 0; k--) {
      const correction = offsets[k] - gains[k] * flux;
      flux += cells[k].mass * correction - cells[k].misfit;
      values.push(cells[k].value + cells[k].slope * correction);
    }
    return values[0] - values[values.length - 1];
  };
  const a = line.conductanceOf(0);
  const idle = rows.map((row) => ({ ...row, value: 0, misfit: 0 }));
  return (a * dropAt(rows, 0)) / (1 - a * dropAt(idle, 1));
}

/** Returns what came in at each end. */
export function solveLine(line: Line): [number, number] {
  const rows = Array.from({ length: line.length }, (_, k) => line.rowOf(k));
  const last = line.length - 1;
  let outflow = line.periodic ? seamFlux(line, rows) : 0;
  const { offsets, gains } = eliminate(line, rows, line.periodic ? [outflow, 0] : line.endOf(false, rows[0].value));
  if (!line.periodic) {
    const [inflow, conductance] = line.endOf(true, rows[last].value);
    const response = conductance * rows[last].slope;
    outflow = (response * offsets[last] - inflow) / (1 + response * gains[last]);
  }
  let flux = outflow;
  for (let k = last; k >= 0; k--) flux += line.correct(k, offsets[k] - gains[k] * flux);
  return [flux, -outflow];
}
