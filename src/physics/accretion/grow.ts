/**
 * One implicit step of a column. Liquid arrives at the surface's temperature.
 *
 *     dry:  all of it freezes, and  k_s T_z = L massFlux + heatFlux + heatTransfer (ambient - T)  on the surface
 *     wet:  the front is at the melting point,  rho_s L b_t = k_s T_z - k_l T_z,  and the film's surface takes the exchange
 *
 * A dry surface turns wet when it reaches the melting point, and a wet one dry when its film is used up. The film may
 * be colder than the melting point: it freezes at the front only. The mass frozen in a step is found by secants.
 */
import growWgsl from '../../../shaders/physics/accretion/grow.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import type { Pair } from '../../scene/scene.ts';
import { type Columns, type Input, LEDGER, MASSES } from './columns.ts';
import { eliminate, type Layer, layerShader, THINNEST } from './layer.ts';

export const FAULTS = { WARM_WALL: 1, NEGATIVE_SPRAY: 2, NEGATIVE_TRANSFER: 3, UNSETTLED: 4 } as const;
const MOST_TRIES = 40;
/** Of the heat that meets at the front, for each cell of a layer: a heat flux is a difference across half of one. */
const TOLERANCE = 1e-6;

export type GrowFields = 'nodes' | 'masses' | 'ledger' | 'rows';

/** The heat to spare at the front if some mass freezes, the size of its terms, and about how fast it rises. */
type Balance = (frozen: number) => Record<'spare' | 'size' | 'slope', number>;

/** The root above `least`, or `most` if even that leaves no heat to spare. Undefined if it is not found. */
function frozenMass(balance: Balance, guess: number, [least, most]: Pair, tolerance: number): number | undefined {
  let [low, high, bounded] = [least, most, false];
  let [frozen, before, spareBefore] = [guess, guess, 0];
  for (let n = 0; n < MOST_TRIES; n++) {
    const { spare, size, slope } = balance(frozen);
    if ((n > 0 && Math.abs(spare) <= tolerance * size) || (frozen === most && spare <= 0)) return frozen;
    if (spare > 0) [high, bounded] = [frozen, true];
    else low = frozen;
    const secant = frozen === before ? 0 : (spare - spareBefore) / (frozen - before);
    const next = frozen - spare / (secant > 0 ? secant : slope);
    [before, spareBefore] = [frozen, spare];
    if (next >= high && !bounded) frozen = most;
    else frozen = next > least && next >= low && next <= high ? next : (low + high) / 2;
  }
  return undefined;
}

export function growKernel(columns: Columns): KernelDefinition<GrowFields, 'dt', Input> {
  const { cells, first, latent, film: liquid } = columns;
  return {
    name: 'grow the accreted layers',
    threads: [columns.count, 1],
    layout: 'row',
    fields: { nodes: 'write', masses: 'write', ledger: 'write', rows: 'work' },
    parameters: ['dt'],
    formulas: columns.formulas,
    uses: [layerShader(columns)],
    wgsl: growWgsl,
    integers: { ...LEDGER, MOST_TRIES },
    constants: {
      ...FAULTS,
      TOLERANCE: TOLERANCE * cells,
      LATENT: latent,
      FILM_CAPACITY: liquid.capacity,
      FILM_CONDUCTIVITY: liquid.conductivity,
    },
    reference:
      ({ nodes, masses, ledger }, { dt }, inputs) =>
      (column) => {
        const s = column + 0.5;
        const at = (row: number): number => columns.slot(row, column);
        const [solid, film] = [MASSES.SOLID, MASSES.FILM].map((row) => columns.massOf(masses, row, column));
        const exposure = dt * Math.sqrt(columns.areaSquared(solid + film * liquid.volume));
        const [wall, arrival] = [inputs.wall(s), exposure * inputs.spray(s)];
        const [dry, wet] = (['dry', 'wet'] as const).map((state): Pair => {
          const transfer = exposure * inputs[`${state}Transfer`](s);
          return [exposure * inputs[`${state}Flux`](s) + transfer * inputs.ambient(s), transfer];
        });
        const most = film + arrival;

        const solidAfter = (frozen: number): Layer => {
          const place = { start: 0, span: solid + frozen };
          return { first: first.solid, old: solid, outer: 0, inner: frozen, conduction: dt, ...place, base: wall };
        };
        const filmAfter = (frozen: number): Layer => {
          const [old, outer, inner] = [film, arrival, -frozen].map((mass) => mass * liquid.capacity);
          const depth = (most - frozen) * liquid.volume;
          const place = { start: solid + frozen + depth, span: -depth };
          return { first: first.film, old, outer, inner, conduction: dt * liquid.conductivity, ...place, base: 0 };
        };
        const balance: Balance = (frozen) => {
          const { heat } = eliminate(columns, nodes, column, solidAfter(frozen));
          const below = heat[0] + heat[1] * wall;
          const [above] = eliminate(columns, nodes, column, filmAfter(frozen), wet).heat;
          return {
            spare: latent * frozen + below + above,
            size: Math.abs(latent * frozen) + Math.abs(below) + Math.abs(above),
            slope: latent + Math.abs(below) / Math.max(solid + frozen, THINNEST),
          };
        };

        // If all freezes, the surface also takes the heat of the last of the film.
        let released = latent * most;
        for (let k = 1; k <= cells; k++) released += (film * liquid.capacity * nodes[at(first.film + k)]) / cells;
        const bare = eliminate(columns, nodes, column, solidAfter(most));
        const loss = dry[1] + film;
        const rise = (bare.heat[0] + released + dry[0] - loss * wall) / (bare.heat[1] + loss);
        const rate = masses[at(MASSES.FREEZING_RATE)];
        const guess = film > 0 ? Math.min(Math.max(rate * dt, -solid / 2), most) : most;
        const found =
          film > 0 || wall + rise > 0 ? frozenMass(balance, guess, [-solid, most], TOLERANCE * cells) : most;
        const frozen = found ?? most;

        let [throughWall, exchange, brought] = [0, 0, latent * arrival];
        if (frozen < most) {
          [, throughWall] = eliminate(columns, nodes, column, solidAfter(frozen)).finish(-wall);
          const [surface] = eliminate(columns, nodes, column, filmAfter(frozen), wet).finish(0);
          exchange = wet[0] - wet[1] * surface;
          brought += arrival * liquid.capacity * surface;
        } else {
          // A surface that would be too warm dry, and yet freezes all when wet, stays at the melting point.
          const surface = Math.min(wall + rise, 0);
          [, throughWall] = bare.finish(surface - wall);
          exchange = surface < 0 ? dry[0] - dry[1] * surface : -released - bare.heat[0] - bare.heat[1] * wall;
          brought += arrival * surface;
        }

        [masses[at(MASSES.SOLID)], masses[at(MASSES.SOLID + 1)]] = [solid + frozen, 0];
        [masses[at(MASSES.FILM)], masses[at(MASSES.FILM + 1)]] = [most - frozen, 0];
        masses[at(MASSES.FREEZING_RATE)] = frozen / dt;
        ledger[at(LEDGER.ARRIVED)] += arrival;
        ledger[at(LEDGER.GAINED)] += throughWall + exchange + brought;
        ledger[at(LEDGER.EXCHANGED)] += Math.abs(throughWall) + Math.abs(exchange);
        if (found === undefined) ledger[at(LEDGER.FAULT)] = FAULTS.UNSETTLED;
        if (Math.min(dry[1], wet[1]) < 0) ledger[at(LEDGER.FAULT)] = FAULTS.NEGATIVE_TRANSFER;
        if (arrival < 0) ledger[at(LEDGER.FAULT)] = FAULTS.NEGATIVE_SPRAY;
        if (wall >= 0) ledger[at(LEDGER.FAULT)] = FAULTS.WARM_WALL;
      },
  };
}
