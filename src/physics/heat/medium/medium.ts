/** What each cell is made of: the materials, their layout, and the relation of temperature to enthalpy. */
import cellsWgsl from '../../../../shaders/physics/heat/medium/cells.wgsl?raw';
import thermalWgsl from '../../../../shaders/physics/heat/medium/thermal.wgsl?raw';
import type { Field } from '../../../compute/backend.ts';
import { mapValues } from '../../../compute/kernel.ts';
import type { Part, WallLaw } from '../../../numerics/diffusion/law.ts';
import { joined } from '../../../numerics/diffusion/problem.ts';
import { transportWalls } from '../../../numerics/diffusion/walls.ts';
import { call } from '../../../scene/expression/tree.ts';
import type { HeatSettings } from '../../../scene/scene.ts';
import type { Context } from '../../model.ts';
import { regionMap } from '../../regions.ts';
import { initialTemperature, type Portion } from '../initial.ts';
import { STEFAN_BOLTZMANN } from '../walls.ts';
import { LEAST_CAPACITY } from './capacity.ts';
import type { Closure, Thermal } from './closure.ts';
import { type Layout, layoutOf } from './layout.ts';
import { Substance, Substances } from './substances.ts';

type Plane = 'ACROSS_X' | 'ACROSS_Y' | 'MATERIAL' | 'STORAGE' | 'SOLID' | 'LIQUID';

export interface CellData {
  materialAt(k: number): number;
  storageAt(k: number): number;
  solutalCapacity(k: number, liquid: boolean): number;
}

const NO_CLOSURE: Part<undefined> = {
  wgsl: 'fn closureOf(k: i32, high: f32, low: f32) -> vec4f { return vec4f(0.0); }',
  reference: () => undefined,
};

export class Medium {
  /** Kelvin, of a scaled temperature of 0. */
  readonly temperatureOffset: number;
  /** Of the scene's own material at the start, in kelvin. */
  readonly meanTemperature: number;
  /** In kelvin. */
  readonly initialTemperature: Float64Array;
  /** The cells of each material. */
  readonly portions: readonly Portion[];
  readonly substances: Substances;
  readonly layout?: Layout;
  /** Whether the scene's own material melts, and whether any does. */
  readonly melts: Readonly<Record<'own' | 'any', boolean>>;
  /** All faces have a conductivity of 1. */
  readonly uniform: boolean;
  readonly solutalCapacity: boolean;
  readonly field: Field;
  /** Where each plane of `field` starts. */
  readonly planes: Readonly<Record<Plane, number>>;
  readonly walls: WallLaw;
  readonly cells: Part<CellData>;
  /** `fn thermalOf(k: i32, high: f32, low: f32) -> vec4f`. */
  readonly thermal: Part<(k: number, enthalpy: number) => Thermal>;
  readonly precise: (value: number) => number;

  constructor(
    readonly context: Context,
    readonly settings: HeatSettings,
    readonly closure?: Closure,
  ) {
    const { backend, grid, scene } = context;
    const { regions } = scene;
    const materials = [settings, ...regions.map(({ material }) => material ?? settings)];
    const map = regionMap(grid, regions);
    this.precise = backend.epsilon > Number.EPSILON ? Math.fround : (value) => value;
    this.portions = materials.map((_, m) => ({
      path: m === 0 ? 'initial' : `regions.${regions[m - 1].name}.initial`,
      holds: (k) => map[k] === m,
    }));
    [this.initialTemperature, this.meanTemperature] = initialTemperature(context, settings, this.portions[0]);
    regions.forEach((region, n) => {
      const start = { initialTemperature: region.initialTemperature ?? settings.initialTemperature };
      initialTemperature(context, start, this.portions[n + 1], this.initialTemperature);
    });
    const melting = materials.find(({ phaseChange }) => phaseChange)?.phaseChange;
    const offset = closure?.temperatureOffset ?? melting?.solidus ?? this.meanTemperature;
    this.temperatureOffset = offset;
    this.melts = { own: settings.phaseChange !== undefined, any: melting !== undefined };
    this.substances = new Substances(materials.map((each) => new Substance(each, settings, offset, this.precise)));
    const { conductivity, varying } = settings;
    const perFlux = grid.unit / conductivity.liquid;
    this.layout = regions.length > 0 ? layoutOf(context, 1 / perFlux) : undefined;
    this.uniform = !this.layout && !varying?.conductivity && conductivity.solid === conductivity.liquid;
    this.solutalCapacity = this.substances.usesSolutes(({ capacity }) => capacity.solutal);

    const [faces, laid, solutal] = [!this.uniform, this.layout !== undefined, this.solutalCapacity];
    const needed = { ACROSS_X: faces, ACROSS_Y: faces, MATERIAL: laid, STORAGE: laid, SOLID: solutal, LIQUID: solutal };
    let length = 0;
    this.planes = mapValues(needed, (has) => {
      length += has ? grid.length : 0;
      return has ? length - grid.length : 0;
    });
    this.field = backend.field('medium', Math.max(length, 1));
    const values = new Float64Array(this.field.length).fill(1);
    for (let k = 0; laid && k < grid.length; k++) {
      values[this.planes.MATERIAL + k] = map[k];
      values[this.planes.STORAGE + k] = this.storageAt(k);
    }
    backend.write(this.field, values);

    const walls = mapValues(settings.walls, ({ temperature, held, heatFlux, heatTransfer, emissivity, ambient }) => ({
      ...{ value: temperature, held, flux: heatFlux, transfer: heatTransfer, ambient },
      radiation: emissivity && call('*', STEFAN_BOLTZMANN, emissivity),
    }));
    this.walls = transportWalls(grid, walls, { offset, scale: 1, perFlux });
    this.cells = this.cellsPart();
    this.thermal = this.thermalPart();
  }

  storageAt(k: number): number {
    const { layout, substances } = this;
    return layout ? this.precise(layout.volume[k] * substances.all[layout.material[k]].storage) : 1;
  }

  /** The liquid fraction of a material that does not melt: only the scene's own can be a liquid, in a flow. */
  idleFraction(m: number): number {
    return Number(m === 0 && this.context.scene.flow !== undefined);
  }

  private cellsPart(): Part<CellData> {
    const { planes, layout, solutalCapacity } = this;
    return {
      uses: [this.context.grid.shader],
      wgsl: cellsWgsl,
      fields: { medium: () => this.field },
      integers: Object.fromEntries(Object.entries(planes).map(([name, start]) => [`${name}_PLANE`, start])),
      constants: { HAS_REGIONS: layout !== undefined, SOLUTAL_CAPACITY: solutalCapacity },
      reference: ({ medium }) => ({
        materialAt: (k) => (layout ? medium[planes.MATERIAL + k] : 0),
        storageAt: (k) => (layout ? medium[planes.STORAGE + k] : 1),
        solutalCapacity: (k, liquid) => (solutalCapacity ? medium[planes[liquid ? 'LIQUID' : 'SOLID'] + k] : 1),
      }),
    };
  }

  private thermalPart(): Medium['thermal'] {
    const { substances, cells, closure } = this;
    const varies = substances.some(({ varying }) => varying?.capacity);
    const parts = joined([cells, closure ?? NO_CLOSURE]);
    const pure = (m: number, enthalpy: number): Thermal => {
      const { curve, solidus } = substances.all[m];
      const { liquidEnthalpy: top, solidCapacity, freezingRange } = curve;
      const f = curve.fractionOf(enthalpy);
      const beyond = Math.min(enthalpy, 0) / solidCapacity + Math.max(enthalpy - top, 0);
      const slope =
        enthalpy >= top ? 1 : enthalpy <= 0 ? 1 / solidCapacity : freezingRange / (curve.linear + curve.square * f);
      return [solidus + freezingRange * f + beyond, slope, curve.melts ? f : this.idleFraction(m), beyond];
    };
    return {
      ...parts,
      wgsl: thermalWgsl,
      constants: { HAS_CLOSURE: closure !== undefined, CAPACITY_VARIES: varies, LEAST_CAPACITY },
      formulas: {
        ...parts.formulas,
        curveMelts: substances.formula(({ curve }) => Number(curve.melts)),
        curveIdleFraction: substances.formula((_, m) => this.idleFraction(m)),
        curveSolidus: substances.formula(({ solidus }) => solidus),
        curveRange: substances.formula(({ curve }) => curve.freezingRange),
        curveTop: substances.formula(({ curve }) => curve.liquidEnthalpy),
        curveLinear: substances.formula(({ curve }) => curve.linear),
        curveSquare: substances.formula(({ curve }) => curve.square),
        curveSolidSlope: substances.formula(({ curve }) => 1 / curve.solidCapacity),
        ...substances.phaseFormulas('Heat', (substance, phase, at) => substance.heatAt(phase, at)),
        ...substances.phaseFormulas('Temperature', (substance, phase, heat) => substance.temperatureAt(phase, heat)),
        ...substances.phaseFormulas('Capacity', ({ capacity }, phase) => capacity.thermal[phase]),
      },
      reference(arrays, functions) {
        const [data, given] = [cells.reference(arrays, functions), closure?.reference(arrays, functions)];
        return (k, enthalpy) => {
          const m = data.materialAt(k);
          const plain = given && m === 0 ? given(k, enthalpy) : pure(m, enthalpy);
          if (!varies || plain[3] === 0) return plain;
          const [even, slope, f, beyond] = plain;
          const [phase, factor] = [beyond > 0 ? 'liquid' : 'solid', data.solutalCapacity(k, beyond > 0)];
          const heat = beyond / factor + (given ? functions[`${phase}Heat`](m, even - beyond) : 0);
          const temperature = functions[`${phase}Temperature`](m, heat);
          const capacity = functions[`${phase}Capacity`](m, temperature);
          return [temperature, slope / (factor * (capacity > LEAST_CAPACITY ? capacity : 1)), f, beyond];
        };
      },
    };
  }
}
