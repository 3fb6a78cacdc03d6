/** The dimensionless numbers of a scene, and the boundary layers that they imply. */
import { Grid, normalAxis } from '../numerics/grid.ts';
import { samplePoints } from '../physics/forcing.ts';
import { type Expression, evaluator } from '../scene/expression/tree.ts';
import { type FlowSettings, type Pair, type Scene, SIDES, type Side } from '../scene/scene.ts';
import { short } from './errors.ts';

const TIMES = 17;

export interface Numbers {
  /** On the domain's extent along gravity, and the liquid's range of density. */
  readonly Ra?: number;
  /** On the fastest wall or inflow, and the length of its side. */
  readonly Re?: number;
  readonly Pr?: number;
  /** On the temperature furthest from the melting point. */
  readonly Ste?: number;
}

function valuesOf(scene: Scene, expression: Expression | undefined, side?: Side): number[] {
  if (!expression) return [];
  const valueAt = evaluator(expression, ['x', 'y', 't']);
  const times = side ? Array.from({ length: TIMES }, (_, n) => (scene.time.end * n) / (TIMES - 1)) : [0];
  const points = samplePoints(new Grid(scene.domain), side);
  return times.flatMap((t) => points.map(([x, y]) => valueAt(x, y, t))).filter(Number.isFinite);
}

/** The extremes of the initial temperature and of the walls that are held, in kelvin. */
export function givenTemperatures(scene: Scene): Pair {
  const held = SIDES.flatMap((side) => valuesOf(scene, scene.heat?.walls[side].temperature, side));
  const values = [...valuesOf(scene, scene.heat?.initialTemperature), ...held];
  return [Math.min(...values), Math.max(...values)];
}

/** The height along gravity, and gravity times the relative range of density. */
function buoyancyOf({ domain, heat }: Scene, { buoyancy, density }: FlowSettings, [low, high]: Pair): Pair | undefined {
  if (!buoyancy) return undefined;
  const { gravity } = buoyancy;
  const height = domain.size[Math.abs(gravity[0]) > Math.abs(gravity[1]) ? 0 : 1];
  const solidus = heat?.phaseChange?.solidus ?? -Infinity;
  const coldest = high > solidus ? Math.max(low, solidus) : low;
  const shareAt =
    'densityCurve' in buoyancy
      ? (kelvin: number) => evaluator(buoyancy.densityCurve, ['T'])(kelvin) / density
      : (kelvin: number) => buoyancy.thermalExpansion * kelvin;
  const shares = Array.from({ length: 65 }, (_, n) => shareAt(coldest + ((high - coldest) * n) / 64));
  return [height, Math.hypot(...gravity) * (Math.max(...shares) - Math.min(...shares))];
}

/** The length of the side that drives the liquid hardest, and its speed. */
function driveOf(scene: Scene, { walls }: FlowSettings): Pair | undefined {
  const drives = SIDES.map((side): Pair => {
    const speeds = valuesOf(scene, walls[side].velocity ?? walls[side].inflow, side);
    return [scene.domain.size[1 - normalAxis(side)], Math.max(0, ...speeds.map(Math.abs))];
  });
  const fastest = drives.reduce((a, b) => (b[1] > a[1] ? b : a));
  return fastest[1] > 0 ? fastest : undefined;
}

/** `seen` is the range of temperature so far. It counts only if the scene gives none, as when a flux heats it. */
export function numbersOf(scene: Scene, seen?: Pair): { numbers: Numbers; doubts: string[] } {
  const { heat, flow, domain } = scene;
  const given = givenTemperatures(scene);
  const range = given[1] > given[0] ? given : (seen ?? given);
  const numbers: Record<string, number> = {};
  const layers: [name: string, thickness: number][] = [];
  const diffusivity = heat ? heat.conductivity.liquid / (heat.density.liquid * heat.heatCapacity.liquid) : Number.NaN;
  if (flow) {
    const viscosity = flow.viscosity / flow.density;
    const prandtl = viscosity / diffusivity;
    const [buoyancy, drive] = [buoyancyOf(scene, flow, range), driveOf(scene, flow)];
    if (buoyancy && heat) {
      const [height, lift] = buoyancy;
      numbers.Ra = (lift * height ** 3) / (viscosity * diffusivity);
      if (prandtl < 1) layers.push(['viscous', height * (numbers.Ra / prandtl) ** -0.25]);
      else layers.push(['thermal', height * numbers.Ra ** -0.25]);
    }
    if (drive) {
      numbers.Re = (drive[0] * drive[1]) / viscosity;
      const viscous = drive[0] / Math.sqrt(numbers.Re);
      layers.push(prandtl > 1 ? ['thermal', viscous / Math.cbrt(prandtl)] : ['viscous', viscous]);
    }
    if (heat) numbers.Pr = prandtl;
  }
  if (heat?.phaseChange && heat.phaseChange.latentHeat > 0) {
    const { latentHeat, solidus, liquidus } = heat.phaseChange;
    const sensible = [heat.heatCapacity.liquid * (range[1] - liquidus), heat.heatCapacity.solid * (solidus - range[0])];
    numbers.Ste = Math.max(...sensible, 0) / latentHeat;
  }

  // A whole layer is three to five of these scales thick.
  const spacing = Math.min(domain.size[0] / domain.cells[0], domain.size[1] / domain.cells[1]);
  const doubts = layers
    .filter(([, thickness]) => thickness < spacing)
    .map(
      ([name, thickness]) =>
        `The grid does not resolve the ${name} boundary layer: its scale is ${short(thickness / spacing, 2)} of a cell.`,
    );
  return { numbers, doubts };
}
