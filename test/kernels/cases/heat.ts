/** Rough on the scale of a cell, so that a wrong neighbour shows. */
export const ROUGH = 'sin(91 * x + 57 * y + 300 * x * y)';

const melting = {
  density: { solid: 1.1, liquid: 1 },
  heatCapacity: { solid: 0.7, liquid: 1.3 },
  conductivity: { solid: 2, liquid: 0.9 },
  latentHeat: 1.5,
};
const sharp = { ...melting, meltingPoint: 300 };
const mushy = { ...melting, solidus: 299.8, liquidus: 300.3 };
const initial = { temperature: `300 + ${ROUGH}` };
const everyLaw = {
  left: { temperature: '301 + sin(9 * y + 40 * t)' },
  right: { heatFlux: '-3 * y * (1 + t)' },
  bottom: { heatTransfer: '4 + x', ambient: '298 + t' },
  top: { emissivity: 0.5, ambient: '305 - x', heatFlux: 1 },
};
const measure = {
  point: { value: 'temperature', at: [0.11, 0.07] },
  whole: { integral: 'x * liquidFraction' },
  line: { max: 'temperature', along: { from: [0, 0], to: [0.3, 0.2] } },
  wall: { wallHeatFlux: 'top' },
  front: { frontDistance: { from: [0, 0.1], direction: [1, 0] } },
};
const explicit = { end: 1, scheme: 'explicit' };
const adi = { end: 1, scheme: 'adi', step: 2e-3 };
const box = { size: [0.7, 0.5], cells: [17, 11] };
const periodic = { left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' };
const { left: _, ...offAxis } = everyLaw;

const cases = {
  'every wall law': { domain: box, material: sharp, initial, boundaries: everyLaw, heatSource: '9 * x * t', measure },
  'a freezing range on the axis': {
    domain: { ...box, cells: [7, 37], geometry: 'axisymmetric' },
    material: mushy,
    initial,
    boundaries: offAxis,
  },
  'periodic both ways': {
    domain: { size: [3, 2], cells: [13, 5] },
    material: sharp,
    initial,
    boundaries: periodic,
  },
  'one column that does not melt': {
    domain: { ...box, cells: [1, 131] },
    material: { density: 1, heatCapacity: 2, conductivity: 0.3 },
    initial,
    boundaries: everyLaw,
  },
};

export default Object.fromEntries(
  Object.entries(cases).flatMap(([name, scene]) => [
    [`${name}, explicit`, { ...scene, time: explicit }],
    [`${name}, ADI`, { ...scene, time: adi }],
  ]),
);
