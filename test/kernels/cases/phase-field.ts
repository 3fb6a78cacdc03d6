const material = { density: 1, heatCapacity: 2, conductivity: 3, latentHeat: 4, meltingPoint: 0.5 };
const front = { method: 'phase-field', capillaryLength: 0.4 };

export default {
  'grains with noise and kinetics between periodic sides': {
    domain: { size: [37, 26], cells: [37, 23] },
    material,
    front: {
      ...front,
      anisotropy: { strength: 0.02, fold: 6 },
      kinetics: '0.3 + 0.1*cos(6*theta)',
      noise: { amplitude: 0.05, seed: 7 },
      contactAngle: { bottom: '60 deg' },
    },
    heatSource: '0.001*x*t',
    initial: {
      temperature: -0.4,
      seeds: [
        { at: [1.3, 1.1], radius: 5, angle: 0.3 },
        { at: [20.2, 17.7], radius: 4, angle: 1 },
      ],
    },
    boundaries: { left: 'periodic', right: 'periodic', top: { temperature: '-0.4 - 0.01*x' } },
    time: { end: 8 },
  },
  'a window that sinks along the axis': {
    domain: { size: [13, 41], cells: [13, 41], geometry: 'axisymmetric' },
    material,
    front: { ...front, anisotropy: { strength: 0.04 }, window: { follow: 'bottom', at: 35 } },
    initial: { temperature: '-0.6 + 0.001*z', seeds: [{ at: [0, 39.2], radius: 7 }] },
    boundaries: { right: { heatTransfer: 1, ambient: -1 } },
    time: { end: 8 },
  },
  'a crystal in a stream': {
    domain: { size: [29, 18], cells: [29, 18] },
    material: { ...material, viscosity: 5 },
    front,
    flow: {},
    initial: { temperature: -0.4, solid: '(x - 14.3)^2 + y^2 - 20' },
    boundaries: { left: { inflow: 0.2, temperature: -0.4 }, right: 'outflow', bottom: { slip: true } },
    time: { end: 2 },
  },
};
