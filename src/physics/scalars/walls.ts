/**
 * A scalar on the sides: its value there, which goes into the ring, and what passes through.
 * What flows in has the value on the wall. What flows out is extrapolated from the cells.
 */
import wallsWgsl from '../../../shaders/physics/scalars/walls.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { constant, type Expression } from '../../scene/expression/tree.ts';
import { sum } from './algebra.ts';
import { gapIn } from './conserved.ts';
import { LINK, linkWriter } from './faces.ts';
import { rimLength, rimThreads, sideFormula, wallOf } from './rim.ts';
import type { Transport, TransportFields } from './transport.ts';

export type WallFields = TransportFields | 'fluxes' | 'links' | 'ledger';

/** `fluxed` and `linked` say whether it fills the wall faces of `fluxes` and `links`. The books take `weight` of each flux. */
export function wallsKernel(
  transport: Transport,
  { fluxed, linked }: Readonly<Record<'fluxed' | 'linked', boolean>>,
): KernelDefinition<WallFields, 'dt' | 'weight', string> {
  const { grid, own, has, fields } = transport;
  const { scalar, index, offset } = transport.equation;
  const { walls, confined } = scalar;
  const stored = (value: Expression = constant(0)): Expression => sum(value, -offset);
  return {
    name: `walls of ${scalar.name}`,
    threads: rimThreads(grid),
    fields: { base: 'write', remainder: 'write', stream: 'read', fluxes: 'write', links: 'write', ledger: 'write' },
    parameters: ['dt', 'weight'],
    formulas: {
      ...transport.formulas,
      wallHeld: sideFormula(grid, (side) => walls[side].held ?? (walls[side].value && constant(1))),
      wallValue: sideFormula(grid, (side) => stored(walls[side].value)),
      wallFlux: sideFormula(grid, (side) => walls[side].flux),
      wallTransfer: sideFormula(grid, (side) => walls[side].transfer),
      wallAmbient: sideFormula(grid, (side) => stored(walls[side].ambient)),
    },
    uses: [transport.shader, LINK],
    wgsl: wallsWgsl,
    constants: { FLUXED: fluxed, LINKED: linked, CONFINED: confined },
    reference(arrays, { dt, weight }, functions) {
      const { base, remainder, fluxes, links, ledger } = arrays;
      const twin = transport.twin(arrays, functions);
      const state = new Float64Array(fields.components);
      const link = linkWriter(fields, links);
      return (along, side) => {
        const wall = wallOf(grid, along, side);
        if (!wall) return;
        const { axis, inward, i, j, face } = wall;
        const [k, ring, inverse] = [own + wall.cell, own + wall.ring, fields.inverse[axis]];
        base[ring] = base[k];
        if (grid.periodic[axis]) {
          const opposite = grid.around(i - inward * (1 - axis), j - inward * axis);
          remainder[ring] = remainder[k] + gapIn(arrays, k, own + opposite) / 2;
          return;
        }
        const given = (name: string): number => functions[`wall${name}`](side, along + 0.5);
        const held = given('Held') !== 0;
        const toValue = held ? given('Value') - base[k] - remainder[k] : 0;
        const value = fields.loadState(arrays, wall.cell, state)[index];
        state[index] += toValue / 2;
        const inner = has.potential ? 0 : 2 * inverse * twin.diffusivityAlong(axis, i, j, state);
        const transfer = given('Transfer');
        const offered = held ? 0 : given('Flux') + transfer * (given('Ambient') - base[k] - remainder[k]);
        const linkedUp = inner + transfer > 0;
        const rise = held || !linkedUp ? toValue : offered / (inner + transfer);
        remainder[ring] = remainder[k] + rise;

        let flux = inward * (held || linkedUp ? inner * rise : offered);
        if (has.tensor && held) {
          flux -= twin.diffusivity[2](i + 0.5, j + 0.5, state) * twin.gradientAlong(axis === 0 ? 1 : 0, i, j);
        }
        const speeds = fields.steady && !confined ? twin.upwindSpeeds(axis, ...face, state) : undefined;
        const leaving = value + gapIn(arrays, own + wall.inner, k) / 2;
        if (has.velocity && !confined) {
          const speed = twin.speedThrough(axis, ...face);
          flux += speed * (inward * speed > 0 ? value + rise : leaving);
        }
        if (has.flux && !confined) {
          const [outside, inside] = [value + rise, held ? leaving : value + rise];
          flux += twin.fluxThrough(axis, ...face, state, inward > 0 ? outside : inside, inward > 0 ? inside : outside);
        }
        const slot = 2 * own + axis * grid.length + grid.at(...face);
        const conductance = held ? inner : linkedUp ? (inner * transfer) / (inner + transfer) : 0;
        if (fluxed) fluxes[slot] = dt * inverse * flux;
        if (linked) link(slot, dt * inverse, conductance, speeds);
        if (weight > 0)
          ledger[index * rimLength(grid) + wall.entry] += weight * inward * wall.radius * dt * inverse * flux;
      };
    },
  };
}
