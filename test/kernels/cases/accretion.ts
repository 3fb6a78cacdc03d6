const spray = {
  meltingPoint: 1,
  latentHeat: 3,
  solid: { density: 0.9, heatCapacity: 1, conductivity: 2 },
  liquid: { density: 1, heatCapacity: 2, conductivity: 0.7 },
  cells: 5,
};

export default {
  'dry and wet columns outside a cylinder, which dry out again': {
    domain: { origin: [2, 0], size: [9, 11], cells: [7, 11], geometry: 'axisymmetric' },
    accretion: {
      ...spray,
      side: 'left',
      wallTemperature: '-0.01*z - 0.1*t',
      massFlux: '0.3*z*(t < 1)',
      surface: { heatFlux: { dry: 0.1, wet: 0.2 }, heatTransfer: 1.5, ambient: -0.5 },
    },
    time: { end: 3, step: 0.05 },
  },
};
