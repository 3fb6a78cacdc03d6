/**
 * The interface of a precipitate that grows at the speed V (den Ouden 2015, chapters 5 and 6). Each solute reacts at its
 * own rate K, so the concentration in equilibrium with the interface is s = c - content V / K, and
 *
 *     sum(share ln(s / (sites + sum of interstitial s))) - ln(solubility) = capillaryLength curvature.
 *
 * The left side is the excess.
 */
import solubilityWgsl from '../../../shaders/physics/precipitate/solubility.wgsl?raw';
import type { PrecipitateSettings } from '../../scene/settings/precipitate.ts';
import type { Equilibrium, Species } from '../solute-front/system.ts';

/** Of the solubility: an emptier matrix is taken as this, with no slope, so that the search halves its bracket. */
const EMPTIEST = 1e-12;

/** `speedUnit` is in m/s. */
export function solubilityLaw(
  { solutes, solubility, sites }: PrecipitateSettings,
  species: readonly Species[],
  speedUnit: number,
): Equilibrium {
  const total = solutes.reduce((sum, { content }) => sum + content, 0);
  const shares = solutes.map(({ content }) => content / total);
  const lags = solutes.map(({ content, reactionRate }) => (content * speedUnit) / reactionRate);
  const crowding = solutes.map(({ interstitial }) => Number(interstitial) / sites);
  const saturated = solubility * sites;
  const resistances = solutes.map(
    ({ content }, n) => (shares[n] * (Math.abs(content - saturated) / species[n].diffusivity[0] + lags[n])) / saturated,
  );
  return {
    resistance: resistances.reduce((a, b) => a + b),
    shader: {
      wgsl: solubilityWgsl,
      constants: { SHARES: shares, LAGS: lags, CROWDING: crowding, SATURATED: saturated, EMPTIEST },
    },
    excessOf(contacts, speed) {
      let [excess, slope, room, roomSlope] = [0, 0, 1, 0];
      contacts.forEach(([value, change], n) => {
        const ratio = (value - lags[n] * speed) / saturated;
        const rise = ratio > EMPTIEST ? (change - lags[n]) / saturated : 0;
        excess += shares[n] * Math.log(Math.max(ratio, EMPTIEST));
        slope += (shares[n] * rise) / Math.max(ratio, EMPTIEST);
        room += crowding[n] * saturated * Math.max(ratio, 0);
        roomSlope += crowding[n] * saturated * rise;
      });
      return [excess - Math.log(room), slope - roomSlope / room, 1];
    },
  };
}
