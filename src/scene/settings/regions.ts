import type { Expression } from '../expression/tree.ts';
import type { ThermalProperties } from './heat.ts';

/** A body of another material. Nothing flows in it, and no solute enters. Where regions overlap, the last one counts. */
export interface Region {
  readonly name: string;
  /** In x and y: negative inside. */
  readonly shape: Expression;
  /** Absent in a scene without heat, where a region is only an obstacle. */
  readonly material?: ThermalProperties;
  readonly initialTemperature?: Expression;
  readonly initialLiquidFraction?: Expression;
  /** W/m^3, in x, y and t. It takes the place of the scene's. */
  readonly source?: Expression;
  /** m^2 K/W, in x and y, on its border with the scene's material and with the regions before it. */
  readonly contactResistance?: Expression;
  /** Stays in the furnace while the rest is pulled. */
  readonly fixed: boolean;
}
