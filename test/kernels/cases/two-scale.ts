const melt = {
  material: { density: 1, heatCapacity: 2, conductivity: 3, latentHeat: 1.5, meltingPoint: 0.5 },
  initial: { temperature: '0.3 + 0.1*x' },
};
const cell = { spacing: 2, supersaturation: '0.5 - 0.02*y', diffusivity: 1, freezingRange: 0.7, capillaryLength: 0.02 };

export default {
  'turned crystals in periodic cells': {
    ...melt,
    domain: { size: [2, 1], cells: [36, 18], geometry: 'axisymmetric' },
    heatSource: '-x*t',
    boundaries: { right: { heatTransfer: 2, ambient: 0 } },
    twoScale: {
      ...cell,
      crystals: [2, 1],
      solid: 'hypot(x - 0.03, y + 0.41) - 0.37',
      anisotropy: { strength: 0.03, angle: 0.4 },
    },
    time: { end: 0.016 },
  },
  'quarters of crystals with kinetics': {
    ...melt,
    domain: { size: [1, 2], cells: [18, 36] },
    boundaries: { bottom: { temperature: 0 } },
    twoScale: { ...cell, crystals: [1, 2], quarter: true, solid: 'hypot(x, y) - 0.43', kinetics: 0.05 },
    time: { end: 0.008 },
  },
};
