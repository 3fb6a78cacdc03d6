/**
 * Classical nucleation. With l = 2 surfaceEnergy V / kT, V the volume of an atom, a the jump distance and x the atom
 * fractions in the matrix:
 *
 *     I = sites Z beta exp(-2 pi l r*^2 / (3 V) - incubation / (Z^2 beta t)),     r* = l / (ln S - strain V / kT),
 *     Z = sqrt(l V / 2) / (2 pi r*^2),     beta = 4 pi r*^2 / (a^4 sum of u_e / (D_e x_e)).
 *
 * u_e is a solute's atoms in the formula over those of the most plentiful one, so the slowest to arrive sets the pace.
 */
import nucleationWgsl from '../../../shaders/physics/distributions/nucleation.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import { type Matrix, type Population, PROPERTY } from './population.ts';

/** Of ln S, below which there is no critical radius. */
const LEAST_DRIVE = 1e-6;

export interface Nucleus {
  readonly rate: number;
  /** 0 if there is none. */
  readonly radius: number;
}

export function nucleationShader({ settings: { phases, solutes }, unit, shader }: Population): Shader {
  return {
    uses: [shader],
    wgsl: nucleationWgsl,
    constants: {
      LEAST_DRIVE,
      ATOMS_PER_PERCENT: solutes.map((solute) => solute.atomsPerPercent),
      ATOMIC_VOLUMES: phases.map((phase) => phase.atomicVolume / unit ** 3),
      JUMPS: phases.map(({ nucleation }) => (nucleation ? (unit / nucleation.jumpDistance) ** 4 : 0)),
      INCUBATIONS: phases.map(({ nucleation }) => nucleation?.incubation ?? 0),
      CLUSTERED: phases.map(({ nucleation }) => Number(nucleation !== undefined && !nucleation.sites)),
    },
  };
}

export function nucleusOf(
  population: Population,
  matrix: Matrix,
  phase: number,
  saturation: number,
  time: number,
): Nucleus {
  const { settings, unit } = population;
  const { shares, contents, atomicVolume, nucleation } = settings.phases[phase];
  const drive = saturation - matrix.property(phase, PROPERTY.STRAIN);
  if (drive <= LEAST_DRIVE) return { rate: 0, radius: 0 };
  const capillarity = matrix.property(phase, PROPERTY.CAPILLARITY);
  const radius = capillarity / drive;
  if (!nucleation || time <= 0) return { rate: 0, radius };
  const volume = atomicVolume / unit ** 3;
  let [delay, available] = [0, Infinity];
  shares.forEach((share, e) => {
    const concentration = matrix.concentrations[e];
    delay += share / (matrix.diffusivities[e] * concentration * settings.solutes[e].atomsPerPercent);
    available = Math.min(available, concentration / contents[e]);
  });
  const sites = nucleation.sites
    ? matrix.property(phase, PROPERTY.SITES)
    : available / ((4 / 3) * Math.PI * radius ** 3);
  const root = Math.sqrt((capillarity * volume) / 2);
  const zeldovich = root / (2 * Math.PI * radius ** 2);
  const frequency = (2 * root * (unit / nucleation.jumpDistance) ** 4 * Math.max(...shares)) / delay;
  const barrier = (2 * Math.PI * capillarity * radius ** 2) / (3 * volume);
  return {
    rate: sites * frequency * Math.exp(-barrier - nucleation.incubation / (zeldovich * frequency * time)),
    radius,
  };
}
