import type { Expression } from '../expression/tree.ts';

/** A value that may vary from row to row and in time: an expression in y and t, and the key that it came from. */
export interface Property {
  readonly expression: Expression;
  readonly key: string;
}

/** Concentrations are in weight percent. */
export interface DissolvedElement {
  readonly name: string;
  /** Of the whole alloy, particles included. */
  readonly initial: Property;
  readonly diffusivity: Property;
  /** Its share of the matrix's atoms, for each weight percent. */
  readonly atomsPerPercent: number;
}

export interface NucleationSettings {
  /** Per volume. Absent: the solute atoms, in groups of a critical nucleus. */
  readonly sites?: Property;
  readonly strainEnergy: Property;
  readonly jumpDistance: number;
  /** The incubation time is this over Z^2 beta. */
  readonly incubation: number;
  /** Nuclei join the class that holds this many critical radii. Absent: the first class in which all grow. */
  readonly size?: number;
}

export interface ParticlePhase {
  readonly name: string;
  /** For each solute, its share of the particle's atoms. */
  readonly shares: readonly number[];
  /** For each solute, the mass in a volume of particles as a percentage of the mass of that volume of matrix. */
  readonly contents: readonly number[];
  /** In a formula unit. */
  readonly atoms: number;
  readonly solubilityProduct: Property;
  readonly surfaceEnergy: Property;
  readonly atomicVolume: number;
  readonly nucleation?: NucleationSettings;
  /** Particles per volume and radius at the start, in `radius` and y. */
  readonly initial?: Expression;
}

export interface DistributionsSettings {
  /** In metres, of the faces between size classes: one more than the domain has columns. */
  readonly faces: readonly number[];
  readonly temperature: Property;
  readonly solutes: readonly DissolvedElement[];
  readonly phases: readonly ParticlePhase[];
  readonly flux: 'limited' | 'upwind';
}

/** What follows a phase's name in the names of its quantities, with their units. The first two vary with the size. */
export const PHASE_QUANTITIES = {
  '': '1',
  Distribution: '1/m^4',
  Number: '1/m^3',
  Radius: 'm',
  Fraction: '1',
  Nucleation: '1/(m^3 s)',
  CriticalRadius: 'm',
  Saturation: '1',
} as const;
