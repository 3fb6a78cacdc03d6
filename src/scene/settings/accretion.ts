import type { Expression } from '../expression/tree.ts';
import type { Side } from '../scene.ts';

export interface LayerProperties {
  readonly density: number;
  readonly heatCapacity: number;
  readonly conductivity: number;
}

/** The surface gains heatFlux + heatTransfer (ambient - T), besides the latent heat of what freezes there. */
export interface SurfaceExchange {
  readonly heatFlux: Expression;
  readonly heatTransfer: Expression;
}

/** Expressions are in x, y and t, and are taken on the wall. */
export interface AccretionSettings {
  readonly side: Side;
  readonly wallTemperature: Expression;
  readonly massFlux: Expression;
  readonly meltingPoint: number;
  readonly latentHeat: number;
  readonly solid: LayerProperties;
  readonly liquid: LayerProperties;
  readonly dry: SurfaceExchange;
  readonly wet: SurfaceExchange;
  /** The wall's temperature unless the scene gives one. */
  readonly ambient: Expression;
  /** Across each layer. */
  readonly cells: number;
}

/** With their units, in the order in which the observing kernel numbers them. */
export const ACCRETION_QUANTITIES = {
  temperature: 'K',
  liquidFraction: '1',
  filmFraction: '1',
  solidThickness: 'm',
  filmThickness: 'm',
  frontTemperature: 'K',
  surfaceTemperature: 'K',
} as const;
