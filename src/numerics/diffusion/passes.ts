/** The passes of a diffusion step other than the line solves. `trial` holds the low part of the new q. */
import commitWgsl from '../../../shaders/numerics/diffusion/commit.wgsl?raw';
import explicitWgsl from '../../../shaders/numerics/diffusion/explicit.wgsl?raw';
import lagWgsl from '../../../shaders/numerics/diffusion/lag.wgsl?raw';
import observeWgsl from '../../../shaders/numerics/diffusion/observe.wgsl?raw';
import refreshWgsl from '../../../shaders/numerics/diffusion/refresh.wgsl?raw';
import rimWgsl from '../../../shaders/numerics/diffusion/rim.wgsl?raw';
import seedWgsl from '../../../shaders/numerics/diffusion/seed.wgsl?raw';
import tallyWgsl from '../../../shaders/numerics/diffusion/tally.wgsl?raw';
import { clamp, isHighSide, normalAxis, wrapped } from '../grid.ts';
import type { PartKernel, Problem } from './problem.ts';

function onCells({ law, grid, shader }: Problem, verb: string): Pick<PartKernel<never>, 'name' | 'threads' | 'uses'> {
  return { name: `${verb} ${law.name}`, threads: grid.cells, uses: [shader] };
}

export function refreshKernel(problem: Problem): PartKernel<never> {
  const { grid, law, low } = problem;
  return {
    ...onCells(problem, 'find the potential of'),
    fields: { value: 'read', remainder: 'read', potential: 'write' },
    parts: [law.potential, low],
    wgsl: refreshWgsl,
    reference(arrays, _, functions) {
      const [potentialOf, lowAt] = [law.potential.reference(arrays, functions), low.reference(arrays, functions)];
      return (i, j) => {
        const k = grid.at(i, j);
        arrays.potential[k] = potentialOf(i, j, arrays.value[k] + lowAt(k))[0];
      };
    },
  };
}

export function rimKernel(problem: Problem): PartKernel<'dt'> {
  const { grid, law, inflow } = problem;
  return {
    ...onCells(problem, 'find the wall fluxes of'),
    threads: [problem.faceCount, 1],
    fields: { potential: 'write', ledger: 'write' },
    parameters: ['dt'],
    parts: [inflow],
    wgsl: rimWgsl,
    reference(arrays, { dt }, functions) {
      const { potential, ledger } = arrays;
      const through = inflow.reference(arrays, functions);
      return (n) => {
        const face = problem.faceNumber(n);
        if (!law.walls.open[face.side]) return;
        potential[face.ring] = through(face, potential[grid.at(...face.cell)])[0];
        ledger[n] += dt * potential[face.ring];
      };
    },
  };
}

export function explicitKernel(problem: Problem): PartKernel<'dt'> {
  const { grid, law, gain, low } = problem;
  return {
    ...onCells(problem, 'diffuse'),
    fields: { potential: 'read', remainder: 'read', trial: 'write' },
    parameters: ['dt'],
    parts: [gain, low, law.storage, law.supply],
    wgsl: explicitWgsl,
    reference(arrays, { dt }, functions) {
      const [gainAlong, lowAt] = [gain.reference(arrays, functions), low.reference(arrays, functions)];
      const [storage, supply] = [law.storage, law.supply].map((at) => at.reference(arrays, functions));
      return (i, j) => {
        const k = grid.at(i, j);
        const gained = dt * (gainAlong(0, i, j) + gainAlong(1, i, j) + supply(i, j));
        arrays.trial[k] = lowAt(k) + gained / storage(i, j);
      };
    },
  };
}

export function lagKernel(problem: Problem): PartKernel<'dt'> {
  const { grid, law, gain } = problem;
  return {
    ...onCells(problem, 'lag the diffusion of'),
    fields: { potential: 'read', cross: 'write' },
    parameters: ['dt'],
    parts: [gain, law.storage],
    wgsl: lagWgsl,
    reference(arrays, { dt }, functions) {
      const [gainAlong, storage] = [gain.reference(arrays, functions), law.storage.reference(arrays, functions)];
      return (i, j) => {
        arrays.cross[grid.at(i, j)] = (dt * gainAlong(1, i, j)) / storage(i, j);
      };
    },
  };
}

export function seedKernel(problem: Problem): PartKernel<'dt' | 'carry'> {
  const { grid, law, low, axes } = problem;
  return {
    ...onCells(problem, 'start a stage of'),
    fields: { remainder: 'read', trial: 'write', known: 'write', cross: 'write' },
    parameters: ['dt', 'carry'],
    parts: [low, law.storage, law.supply],
    wgsl: seedWgsl,
    reference(arrays, { dt, carry }, functions) {
      const { trial, known, cross } = arrays;
      const lowAt = low.reference(arrays, functions);
      const [storage, supply] = [law.storage, law.supply].map((part) => part.reference(arrays, functions));
      return (i, j) => {
        const k = grid.at(i, j);
        if (carry === 0) trial[k] = lowAt(k);
        else if (axes.length === 2) cross[k] = trial[k] - cross[k];
        const lagged = axes.length === 2 ? cross[k] : 0;
        known[k] = lowAt(k) + carry * (trial[k] - lowAt(k)) + lagged + (dt * supply(i, j)) / storage(i, j);
      };
    },
  };
}

export function tallyKernel(problem: Problem): PartKernel<never> {
  const { law, axes, faceCount } = problem;
  return {
    ...onCells(problem, 'tally the sweeps of'),
    threads: [faceCount, 1],
    fields: { trial: 'read', known: 'read', cross: 'read', ledger: 'write' },
    parts: [],
    wgsl: tallyWgsl,
    reference:
      ({ trial, known, cross, ledger }) =>
      (n) => {
        const { side, ring } = problem.faceNumber(n);
        const sweep = axes.indexOf(normalAxis(side));
        if (sweep < 0) return;
        if (law.walls.open[side]) ledger[n] += trial[ring];
        if (isHighSide(side) && [known, cross][sweep][ring] > 0) ledger[faceCount] = 1;
      },
  };
}

export function commitKernel(problem: Problem, hasPotential: boolean): PartKernel<never> {
  const { grid, law, hasRemainder } = problem;
  return {
    ...onCells(problem, 'commit'),
    fields: { trial: 'read', value: 'write', remainder: 'work', potential: 'write' },
    parts: [law.potential],
    wgsl: commitWgsl,
    constants: { HAS_POTENTIAL: hasPotential },
    reference(arrays, _, functions) {
      const { trial, value, remainder, potential } = arrays;
      const potentialOf = law.potential.reference(arrays, functions);
      return (i, j) => {
        const k = grid.at(i, j);
        const high = value[k] + trial[k];
        const low = hasRemainder ? trial[k] - (high - value[k]) : 0;
        if (hasRemainder) remainder[k] = low;
        value[k] = high;
        if (hasPotential) potential[k] = potentialOf(i, j, high + low)[0];
      };
    },
  };
}

export function observeKernel(problem: Problem): PartKernel<'flux'> {
  const { grid, law, inflow, low } = problem;
  const { nx, ny, periodic } = grid;
  return {
    ...onCells(problem, 'observe'),
    threads: [nx + 2, ny + 2],
    fields: { value: 'read', remainder: 'read', observed: 'write' },
    parameters: ['flux'],
    parts: [law.potential, inflow, low],
    wgsl: observeWgsl,
    reference(arrays, { flux }, functions) {
      const [potentialOf, lowAt] = [law.potential.reference(arrays, functions), low.reference(arrays, functions)];
      const through = inflow.reference(arrays, functions);
      const potentialNear = (column: number, row: number): number => {
        const [i, j] = [clamp(column, 0, nx - 1), clamp(row, 0, ny - 1)];
        return potentialOf(i, j, arrays.value[grid.at(i, j)] + lowAt(grid.at(i, j)))[0];
      };
      return (column, row) => {
        const [i, j] = [column - 1, row - 1];
        const [beyondX, beyondY] = [i < 0 || i === nx, j < 0 || j === ny];
        let u = potentialNear(i, j);
        if (beyondX || beyondY) u = (u + potentialNear(wrapped(i, nx, periodic[0]), wrapped(j, ny, periodic[1]))) / 2;
        const side = beyondX ? (i < 0 ? 'left' : 'right') : j < 0 ? 'bottom' : 'top';
        const wall = beyondX === beyondY ? [0, 0, u] : through(problem.faceAt(side, beyondX ? j : i), u);
        arrays.observed[grid.at(i, j)] = wall[flux ? 0 : 2];
      };
    },
  };
}
