import type { Keeper } from '../../compute/keeper.ts';
import type { Energy as Measured } from './monitor.ts';

export type Energy = Omit<Measured, 'superheat'>;

/** Of the sensible heat at the start: the least that a drift is compared with, should nothing freeze or flow in. */
const LEAST_SCALE = 0.01;

/** The energy that the scheme has made or lost, over the larger of the latent heat released and the heat exchanged. */
export class EnergyDrift {
  private last?: { readonly solid: number; readonly sensible: number };
  private unexplained = 0;
  private exchanged = 0;
  private released = 0;
  private leastScale = 0;

  constructor(
    private readonly latent: number,
    private readonly leastShare: number = LEAST_SCALE,
  ) {}

  get relative(): number {
    const scale = Math.max(this.exchanged, this.released, this.leastScale);
    return scale === 0 ? 0 : Math.abs(this.unexplained) / scale;
  }

  /** Counts on from this state: the first one, or that of a window that has moved. */
  resume({ solid, sensible, grossSensible }: Energy, film: number): void {
    this.leastScale ||= this.leastShare * grossSensible;
    this.last = { solid: solid + film, sensible };
  }

  keep(keeper: Keeper): void {
    const [solid, sensible] = keeper.numbers('last', this.last ? [this.last.solid, this.last.sensible] : []);
    this.last = solid === undefined ? undefined : { solid, sensible };
    this.unexplained = keeper.number('unexplained', this.unexplained);
    this.exchanged = keeper.number('exchanged', this.exchanged);
    this.released = keeper.number('released', this.released);
    this.leastScale = keeper.number('leastScale', this.leastScale);
  }

  supply(net: number, gross: number): void {
    this.unexplained -= net;
    this.exchanged += gross;
  }

  advance(energy: Energy, film: number): void {
    if (this.last) {
      const released = this.latent * (energy.solid + film - this.last.solid);
      this.unexplained += energy.sensible - this.last.sensible - released;
      this.released += Math.abs(released);
    }
    this.resume(energy, film);
  }
}
