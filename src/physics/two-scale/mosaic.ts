/**
 * All the periodic cells side by side in one grid, so that each kernel of the sharp Stefan problem runs them in one
 * dispatch. Along y the grid's own sides are periodic, or mirrors for a quarter. Along x each cell has a halo that
 * repeats it. With u the supersaturation, the Stefan problem's temperature is
 *
 *     w = (T - meltingPoint) / freezingRange - u,
 *
 * which has the usual value on the front and a latent heat of 1. A change in T then adds to w throughout its cell.
 */
import haloWgsl from '../../../shaders/physics/two-scale/halo.wgsl?raw';
import mosaicWgsl from '../../../shaders/physics/two-scale/mosaic.wgsl?raw';
import type { Kernel, Shader } from '../../compute/kernel.ts';
import { Scratch } from '../../compute/scratch.ts';
import { Grid } from '../../numerics/grid.ts';
import { folded } from '../../numerics/level-set/sampling.ts';
import { call, constant, substitute, variable } from '../../scene/expression/tree.ts';
import type { HeatSettings, ThermalFront } from '../../scene/scene.ts';
import { HALO, type TwoScaleSettings } from '../../scene/settings/two-scale.ts';
import type { Context } from '../model.ts';
import { StefanState } from '../stefan/state.ts';
import { StefanModel } from '../stefan/stefan.ts';

const PHASE_CHANGE = { latentHeat: 1, solidus: 0, liquidus: 0 } as const;

/**
 * Rows of the field `crystals`: each one's solid fraction, its perimeter per area, and the temperature in its w; then
 * the solute that its cell holds, up to a constant, this step's refund to w at the front, and all refunds per area.
 */
export const CRYSTAL = { FRACTION: 0, SURFACE: 1, FELT: 2, HELD: 3, REFUND: 4, REFUNDED: 5 } as const;

export class Mosaic {
  readonly count: number;
  /** Grid cells along the side of what is computed of a periodic cell, and the same with its halos. */
  readonly side: number;
  readonly pitch: number;
  readonly grid: Grid;
  /** In seconds. */
  readonly timeUnit: number;
  readonly state: StefanState;
  readonly model: StefanModel;
  /** For kernels with the field `phi`. Its grid is the mosaic's. */
  readonly shader: Shader;
  private readonly halos: Kernel<'phi' | 'temperature' | 'speed'>;

  /** `start` is each cell's w. */
  constructor(
    { scene, backend }: Context,
    readonly settings: TwoScaleSettings,
    start: Float64Array,
  ) {
    const { spacing, resolution, quarter, diffusivity } = settings;
    const step = spacing / resolution;
    this.count = start.length;
    this.side = quarter ? resolution / 2 : resolution;
    this.pitch = this.side + 2 * HALO;
    const [columns, corner] = [this.count * this.pitch, quarter ? 0 : -spacing / 2];
    const grid = new Grid({
      geometry: 'planar',
      origin: [0, corner],
      size: [columns * step, this.side * step],
      cells: [columns, this.side],
      periodic: [false, !quarter],
    });
    this.grid = grid;
    this.timeUnit = grid.unit ** 2 / diffusivity;

    const across = call('+', call('mod', variable('x'), this.pitch * step), corner - HALO * step);
    const solid = substitute(settings.solid, new Map([['x', across]]));
    const square = Math.PI / 2;
    const front: ThermalFront = {
      ...settings.law,
      method: 'level-set',
      initialSolid: solid,
      initialShape: solid,
      seeds: [],
      contactAngle: { left: square, right: square, bottom: square, top: square },
      windows: [],
    };
    const heat: HeatSettings = {
      density: { solid: 1, liquid: 1 },
      heatCapacity: { solid: 1, liquid: 1 },
      conductivity: { solid: diffusivity, liquid: diffusivity },
      phaseChange: PHASE_CHANGE,
      // The first step is chosen for this.
      initialTemperature: constant(start.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))),
      walls: { left: {}, right: {}, bottom: {}, top: {} },
    };
    const context: Context = {
      scene: { ...scene, domain: grid.domain, heat, front, time: { ...scene.time, scheme: 'explicit' } },
      backend,
      grid,
      scratch: new Scratch(backend),
      timeUnit: this.timeUnit,
      // Its warnings are of temperatures, which w is not.
      warn: () => {},
    };
    this.state = new StefanState(context, heat, PHASE_CHANGE, front);
    this.model = new StefanModel(context, this.state);
    const cellOf = (k: number): number => Math.floor(((k % grid.stride) - 1) / this.pitch);
    backend.write(
      this.state.temperature,
      Float64Array.from({ length: grid.length }, (_, k) => start[cellOf(k)] ?? 0),
    );

    this.shader = {
      uses: [this.state.levelSet.sampler.shader],
      wgsl: mosaicWgsl,
      integers: { COUNT: this.count, SIDE: this.side, PITCH: this.pitch, HALO, ...CRYSTAL },
    };
    this.halos = backend.compile({
      name: 'fill the halos of the periodic cells',
      threads: [2 * HALO * this.count, this.side],
      fields: { phi: 'write', temperature: 'write', speed: 'write' },
      uses: [this.shader],
      wgsl: haloWgsl,
      reference: (arrays) => (n, j) => {
        const [crystal, depth] = [Math.floor(n / (2 * HALO)), n % (2 * HALO)];
        const i = depth - HALO + (depth < HALO ? 0 : this.side);
        const [to, from] = [i, folded(i, this.side, !quarter)].map((each) => grid.at(this.columnOf(crystal, each), j));
        for (const values of Object.values(arrays)) values[to] = values[from];
      },
    });
    this.fillHalos();
    this.findImages();
  }

  columnOf(crystal: number, i: number): number {
    return crystal * this.pitch + HALO + i;
  }

  fillHalos(): void {
    const { levelSet, temperature, speed } = this.state;
    this.halos.run({ phi: levelSet.phi, temperature, speed }, {});
  }

  /** An arm that nears one side of a periodic cell appears in the far halo, where the band has yet to follow. */
  findImages(): void {
    if (this.settings.quarter) return;
    this.state.levelSet.reinitialise('grid');
    this.fillHalos();
  }
}
