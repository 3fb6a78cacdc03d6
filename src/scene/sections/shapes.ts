/** The outline of a body, as an expression in x and y that is negative inside. */
import { z } from 'zod';
import type { EntryOf } from '../entry.ts';
import { call, constant, type Expression, variable } from '../expression/tree.ts';
import type { Pair } from '../scene.ts';
import { flag, IN_SPACE, numeric, pair } from '../setting.ts';
import { listOf } from '../suggest.ts';
import { type Extent, readField } from './field.ts';

const METRES = { unit: 'm' };

export const shapeKeys = {
  box: z
    .strictObject({ from: pair('One corner.', METRES), to: pair('The opposite corner.', METRES) })
    .describe('A rectangle.'),
  disk: z
    .strictObject({
      centre: pair('Its centre.', METRES),
      radius: numeric('Its radius.', { ...METRES, range: 'positive' }),
    })
    .describe('A disk.'),
  polygon: z.array(pair('A corner.', METRES)).describe('The corners of a polygon, in order.'),
  shape: numeric('Negative inside. A picture or an array may stand in its place.', {
    variables: IN_SPACE,
    shape: true,
  }),
  where: numeric('A condition that holds inside, such as x > 5 mm and y < 2 cm.', { variables: IN_SPACE }),
  outside: flag('Takes all that lies outside the shape instead. Default: false.'),
};

type ShapeEntry = Pick<EntryOf<z.ZodObject<typeof shapeKeys>>, 'get' | 'refuse'>;

const KINDS = ['box', 'disk', 'polygon', 'shape', 'where'] as const;
const AXES = IN_SPACE.map(variable);

function whereTrue(condition: Expression): Expression {
  return call('if', condition, -1, 1);
}

function readBox(entry: EntryOf<typeof shapeKeys.box>): Expression | undefined {
  const [from, to] = [entry.get('from').pair(), entry.get('to').pair()];
  if (!from || !to) return undefined;
  if (from[0] === to[0] || from[1] === to[1]) return entry.refuse('this box has no area: give two opposite corners');
  const [x, y] = AXES.map((along, axis) =>
    call('max', call('-', Math.min(from[axis], to[axis]), along), call('-', along, Math.max(from[axis], to[axis]))),
  );
  return call('max', x, y);
}

function readDisk(entry: EntryOf<typeof shapeKeys.disk>): Expression | undefined {
  const [centre, radius] = [entry.get('centre').pair(), entry.get('radius').number()];
  if (!centre || radius === undefined) return undefined;
  return call('-', call('hypot', ...AXES.map((along, axis) => call('-', along, centre[axis]))), radius);
}

/** A point is inside if a ray from it along +x crosses the outline an odd number of times. */
function readPolygon(entry: EntryOf<typeof shapeKeys.polygon>): Expression | undefined {
  const corners = entry.items().map((corner) => corner.pair());
  if (corners.length < 3) return entry.refuse('a polygon needs at least three corners');
  if (!corners.every((corner): corner is Pair => corner !== undefined)) return undefined;
  const [x, y] = AXES;
  const crossings = corners.map((corner, n) => {
    const [low, high] = [corner, corners[(n + 1) % corners.length]].sort((a, b) => a[1] - b[1]);
    if (low[1] === high[1]) return constant(0);
    const edge = call('+', low[0], call('*', (high[0] - low[0]) / (high[1] - low[1]), call('-', y, low[1])));
    return call('if', call('and', call('>=', y, low[1]), call('<', y, high[1])), call('<', x, edge), 0);
  });
  return whereTrue(
    call(
      'mod',
      crossings.reduce((sum, crossing) => call('+', sum, crossing)),
      2,
    ),
  );
}

export function readShape(entry: ShapeEntry, extent: Extent): Expression | undefined {
  const [kind, ...others] = KINDS.filter((key) => entry.get(key).written);
  if (!kind) return entry.refuse(`this has no outline; give ${listOf(KINDS, 'or')}`);
  for (const other of others) entry.get(other).refuse(`give one outline, and this has ${kind} already`);
  const condition = readField(entry.get('where'), extent);
  const shape = {
    box: () => readBox(entry.get('box')),
    disk: () => readDisk(entry.get('disk')),
    polygon: () => readPolygon(entry.get('polygon')),
    shape: () => readField(entry.get('shape'), extent),
    where: () => condition && whereTrue(condition),
  }[kind]();
  return shape && entry.get('outside').flag() ? whereTrue(call('>=', shape, 0)) : shape;
}
