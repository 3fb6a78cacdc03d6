import { call, constant, type Expression, variable } from './expression/tree.ts';
import type { PerPhase, PhaseChange } from './scene.ts';

/** SI units and kelvin. */
export interface Material {
  readonly density?: PerPhase;
  readonly heatCapacity?: PerPhase;
  readonly conductivity?: PerPhase;
  readonly phaseChange?: PhaseChange;
  readonly viscosity?: number;
  readonly thermalExpansion?: number;
  readonly densityCurve?: Expression;
}

export interface LibraryMaterial extends Material {
  readonly source: string;
}

export function bothPhases(value: number): PerPhase {
  return { solid: value, liquid: value };
}

function meltsAt(temperature: number, latentHeat: number): PhaseChange {
  return { latentHeat, solidus: temperature, liquidus: temperature };
}

/** Coefficients from the constant term up. */
function polynomialInCelsius(coefficients: readonly number[]): Expression {
  const celsius = call('-', variable('T'), 273.15);
  return coefficients.map(constant).reduceRight((sum, coefficient) => call('+', coefficient, call('*', celsius, sum)));
}

/** The property sets of well-known benchmarks, so that results compare with published ones. */
export const MATERIALS: ReadonlyMap<string, LibraryMaterial> = new Map(
  Object.entries({
    gallium: {
      source: 'All values: the melting benchmark of Brent, Voller & Reid (1988), as given in phaseChangeFoam',
      density: bothPhases(6093),
      heatCapacity: bothPhases(381.5),
      conductivity: bothPhases(32),
      phaseChange: meltsAt(273.15 + 29.78, 80160),
      viscosity: 1.81e-3,
      thermalExpansion: 1.2e-4,
    },
    tin: {
      source: 'All values: the rounded inputs of the melting benchmark of Hannoun, Alexiades & Mai (2005)',
      density: bothPhases(7500),
      heatCapacity: bothPhases(200),
      conductivity: bothPhases(60),
      phaseChange: meltsAt(505, 6e4),
      viscosity: 6e-3,
      thermalExpansion: 2.67e-4,
    },
    water: {
      source:
        'All values: the freezing benchmark of Kowalewski & Rebow (1999) and Michalek et al. (2005), ' +
        'as given in melt_solver_2d',
      density: { solid: 916.8, liquid: 999.8 },
      heatCapacity: { solid: 2116, liquid: 4182 },
      conductivity: { solid: 2.26, liquid: 0.6 },
      phaseChange: meltsAt(273.15, 335000),
      viscosity: 1.003e-3,
      densityCurve: polynomialInCelsius([999.840281167, 0.0673268037, -0.00894484553, 8.78462867e-5, -6.62139793e-7]),
    },
  }),
);
