import { call, constant, type Expression, variable } from './expression/tree.ts';
import type { PerPhase, PhaseChange, Varying } from './scene.ts';
import type { SoluteConstants } from './settings/alloy.ts';

/** SI units and kelvin. */
export interface Material {
  readonly density?: PerPhase;
  readonly heatCapacity?: PerPhase;
  readonly conductivity?: PerPhase;
  readonly phaseChange?: PhaseChange;
  readonly varying?: Varying;
  readonly viscosity?: number;
  readonly thermalExpansion?: number;
  readonly densityCurve?: Expression;
  /** What the `solutes` of a scene take unless they say otherwise. The melting point is then the solvent's. */
  readonly solutes?: Readonly<Record<string, SoluteConstants>>;
}

export interface LibraryMaterial extends Material {
  /** For each source, the keys of the values that come from it, or `all`. A solute's are like `tin.partition`. */
  readonly sources: Readonly<Record<string, string>>;
  readonly remark?: string;
}

/** A typical value that was not checked against a source. */
const ASSUMED = 'Assumed';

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

/** Where there is a well-known benchmark its values are taken, so that results compare. Compositions are in wt%. */
export const MATERIALS: ReadonlyMap<string, LibraryMaterial> = new Map(
  Object.entries<LibraryMaterial>({
    gallium: {
      sources: { 'The melting benchmark of Brent, Voller & Reid (1988), as given in phaseChangeFoam': 'all' },
      density: bothPhases(6093),
      heatCapacity: bothPhases(381.5),
      conductivity: bothPhases(32),
      phaseChange: meltsAt(273.15 + 29.78, 80160),
      viscosity: 1.81e-3,
      thermalExpansion: 1.2e-4,
    },
    tin: {
      sources: { 'The rounded inputs of the melting benchmark of Hannoun, Alexiades & Mai (2005)': 'all' },
      density: bothPhases(7500),
      heatCapacity: bothPhases(200),
      conductivity: bothPhases(60),
      phaseChange: meltsAt(505, 6e4),
      viscosity: 6e-3,
      thermalExpansion: 2.67e-4,
    },
    water: {
      sources: {
        'The freezing benchmark of Kowalewski & Rebow (1999) and Michalek et al. (2005), as given in melt_solver_2d':
          'all',
      },
      density: { solid: 916.8, liquid: 999.8 },
      heatCapacity: { solid: 2116, liquid: 4182 },
      conductivity: { solid: 2.26, liquid: 0.6 },
      phaseChange: meltsAt(273.15, 335000),
      viscosity: 1.003e-3,
      densityCurve: polynomialInCelsius([999.840281167, 0.0673268037, -0.00894484553, 8.78462867e-5, -6.62139793e-7]),
    },
    paraffin: {
      remark: 'n-Octadecane',
      sources: {
        'The ChemSep data bank at the melting point, as given in OMChemSim':
          'density.liquid heatCapacity.liquid conductivity.liquid latentHeat meltingPoint viscosity thermalExpansion',
        [ASSUMED]: 'density.solid heatCapacity.solid conductivity.solid',
      },
      density: { solid: 860, liquid: 774.7 },
      heatCapacity: { solid: 1930, liquid: 2218 },
      conductivity: { solid: 0.35, liquid: 0.147 },
      phaseChange: meltsAt(301.33, 243560),
      viscosity: 4.02e-3,
      thermalExpansion: 7.8e-4,
    },
    succinonitrile: {
      remark: 'The solid has the values of the liquid',
      sources: {
        'Lipton, Glicksman & Kurz (1984), second-hand':
          'heatCapacity latentHeat acetone.partition acetone.liquidusSlope acetone.diffusivity',
        'From their thermal diffusivity, 1.14e-7 m^2/s': 'conductivity',
        "Glicksman's reviews, second-hand": 'density meltingPoint',
        [ASSUMED]: 'viscosity thermalExpansion',
      },
      density: bothPhases(985),
      heatCapacity: bothPhases(1937.5),
      conductivity: bothPhases(0.2176),
      phaseChange: meltsAt(331.24, 46260),
      viscosity: 2.6e-3,
      thermalExpansion: 8.1e-4,
      solutes: { acetone: { partition: 0.103, liquidusSlope: -2.979, diffusivity: { solid: 0, liquid: 1.27e-9 } } },
    },
    'Pb-Sn': {
      remark: 'Lead, with tin up to the eutectic',
      sources: { 'The SMACS benchmark of Bellet et al. (2009), as given in OpenFOAM-Solidification': 'all' },
      density: bothPhases(9250),
      heatCapacity: bothPhases(176),
      conductivity: bothPhases(17.9),
      phaseChange: meltsAt(600.65, 3.76e4),
      viscosity: 1.1e-3,
      thermalExpansion: 1.16e-4,
      solutes: {
        tin: {
          partition: 0.31,
          liquidusSlope: -2.334,
          eutectic: 456.15,
          diffusivity: { solid: 0, liquid: 1e-9 },
          expansion: 4.9e-3,
        },
      },
    },
    'Al-Cu': {
      remark: "Aluminium, with copper up to the eutectic. The solid has the liquid's density and heat capacity",
      sources: {
        'The CRC Handbook, 97th edition, as given in OpenPFC': 'latentHeat meltingPoint',
        'Assael et al. (2006), as given in OpenPFC': 'density heatCapacity',
        'The linear phase diagram in OpenPFC': 'copper.partition copper.liquidusSlope',
        "As given in ORNL's mist": 'copper.eutectic',
        [ASSUMED]: 'conductivity viscosity thermalExpansion copper.diffusivity copper.expansion',
      },
      density: bothPhases(2375),
      heatCapacity: bothPhases(1180),
      conductivity: { solid: 180, liquid: 85 },
      phaseChange: meltsAt(933.47, 3.97e5),
      viscosity: 1.3e-3,
      thermalExpansion: 1.2e-4,
      solutes: {
        copper: {
          partition: 0.14,
          liquidusSlope: -3.4,
          eutectic: 821.15,
          diffusivity: { solid: 0, liquid: 3e-9 },
          expansion: -7.3e-3,
        },
      },
    },
    GaAs: {
      sources: { 'Wouters, Van Schaftingen, Crochet & Geyling (1987), with a kinematic viscosity of 0.5 cSt': 'all' },
      density: { solid: 5170, liquid: 5710 },
      heatCapacity: { solid: 424, liquid: 434 },
      conductivity: { solid: 7.12, liquid: 17.8 },
      phaseChange: meltsAt(1511, 7.17e5),
      viscosity: 2.855e-3,
      thermalExpansion: 1.87e-4,
    },
    CdZnTe: {
      remark: 'The zinc is dilute, and leaves the melting point alone',
      sources: {
        'Fedoseyev & Alexander (1997), Table II': 'density heatCapacity conductivity latentHeat',
        [ASSUMED]: 'meltingPoint viscosity thermalExpansion',
      },
      density: bothPhases(6200),
      heatCapacity: bothPhases(290),
      conductivity: { solid: 0.9, liquid: 1.8 },
      phaseChange: meltsAt(1365, 2.1e5),
      viscosity: 2.5e-3,
      thermalExpansion: 5e-4,
    },
    steel: {
      remark: 'Iron, with carbon and manganese on a linear phase diagram',
      sources: { 'Wu, Li, Ludwig & Kharicha (2013), Table 2': 'all' },
      density: bothPhases(6990),
      heatCapacity: bothPhases(500),
      conductivity: bothPhases(34),
      phaseChange: meltsAt(1805.15, 2.71e5),
      viscosity: 4.2e-3,
      thermalExpansion: 1.43e-4,
      solutes: {
        carbon: {
          partition: 0.36,
          liquidusSlope: -55,
          eutectic: 1426.15,
          diffusivity: { solid: 1e-9, liquid: 2e-8 },
          expansion: 1.1e-2,
        },
        manganese: {
          partition: 0.75,
          liquidusSlope: -4.8,
          diffusivity: { solid: 1.2e-13, liquid: 4e-9 },
          expansion: 2e-3,
        },
      },
    },
    quartz: {
      remark: 'Fused silica near 1000 K. It does not melt',
      sources: { 'Alexiades (1991), ORNL/TM-11753': 'all' },
      density: bothPhases(2203),
      heatCapacity: bothPhases(1045),
      conductivity: bothPhases(2.678),
    },
  }),
);
