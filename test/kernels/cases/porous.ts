const phases = {
  wetting: { viscosity: 1, density: 2, relativePermeability: 'Se^2', residual: 0.1 },
  nonwetting: { viscosity: 0.6, density: 1.2, relativePermeability: '0.8*(1 - Se)^2', residual: 0.05 },
};

export default {
  'two phases with gravity, capillarity and wells, round an axis': {
    domain: { size: [7, 9], cells: [7, 11], geometry: 'axisymmetric' },
    porous: {
      ...phases,
      permeability: { x: '1 + 0.1*z', y: '0.5 + (r > 3)' },
      porosity: '0.3 + 0.02*r',
      gravity: [0, -0.1],
      capillaryPressure: '0.2*(1 - Se)',
      initial: { saturation: '0.5 + 0.3*sin(r)*cos(z)' },
      wells: [
        { at: [2.2, 3], rate: '1 + 0.1*t', saturation: 0.9 },
        { at: [5, 7.1], rate: -2 },
      ],
      boundaries: { right: [{ to: 4, pressure: '0.1*z', saturation: 0.2 }], top: { inflow: 0.02, saturation: 1 } },
    },
    time: { end: 4 },
  },
  'one fluid between given inflows, periodic': {
    domain: { size: [5, 6], cells: [5, 7] },
    boundaries: { bottom: 'periodic', top: 'periodic' },
    porous: {
      permeability: '1 + 0.3*x',
      fluid: { viscosity: 2 },
      boundaries: { left: { inflow: '(1 + t)*(1 + sin(pi*y/3))' }, right: { inflow: '-1 - t' } },
    },
    time: { end: 1, step: 0.04 },
  },
  'a gas in warm rock, with every kind of side': {
    domain: { origin: [1, 0], size: [7, 6], cells: [7, 5], geometry: 'axisymmetric' },
    porous: {
      permeability: '1 + 0.1*z',
      porosity: 0.6,
      rockHeatCapacity: 0.5,
      gravity: [0, -0.05],
      fluid: { viscosity: 'sqrt(T)', conductivity: '0.2 + 0.1*T', pressure: 'density*T', enthalpy: 'T + 0.1*T^2' },
      initial: { temperature: '1 + 0.2*sin(r + z)', pressure: '1 + 0.05*r' },
      wells: [
        { at: [3, 3], rate: 0.5, enthalpy: 1.5 },
        { at: [6, 2], rate: -0.8 },
      ],
      boundaries: {
        left: { pressure: '1.4 + 0.01*t', temperature: 1.2 },
        right: { open: true, density: 0.9 },
        bottom: { temperature: 0.9 },
        top: [{ from: 4, massFlux: 0.05, density: 1.1 }],
      },
    },
    time: { end: 4, step: 0.125 },
  },
  'a boiling fluid, periodic': {
    domain: { size: [6, 5], cells: [6, 5] },
    boundaries: { left: 'periodic', right: 'periodic' },
    porous: {
      permeability: 0.5,
      fluid: {
        viscosity: 1,
        conductivity: 0.1,
        temperatures: [0.5, 2],
        pressure: 'T^2',
        liquid: { density: '5 - T', enthalpy: 'T' },
        vapour: { density: '0.5*T', enthalpy: '3 + 0.2*T' },
      },
      initial: { temperature: '1 + 0.1*sin(pi*x/3)', quality: '0.3 + 0.1*(y > 2)' },
      wells: [{ at: [0.2, 2], rate: -0.01 }],
      boundaries: { top: { open: true, temperature: 1.05, quality: '0.5 + 0.01*t' } },
    },
    time: { end: 10 },
  },
};
