const material = { density: 1, heatCapacity: 1, conductivity: 0.1, viscosity: 0.05 };
const common = {
  material,
  flow: {},
  initial: { temperature: 'sin(7 * x) * cos(5 * y)' },
  time: { end: 0.3 },
  measure: { spin: { mean: 'vorticity^2' } },
};
const inlet = (along: string) => ({ inflow: `0.7 + sin(6.28 * ${along} + 9 * t)`, temperature: `${along} + t` });

export default {
  'two inflows and two outflows': {
    ...common,
    domain: { size: [1, 0.8], cells: [13, 9] },
    boundaries: { right: inlet('y'), top: inlet('x'), left: 'outflow', bottom: 'outflow' },
  },
  'a stream between periodic sides': {
    ...common,
    domain: { size: [1, 1], cells: [7, 11] },
    boundaries: { bottom: inlet('x'), top: 'outflow', left: 'periodic', right: 'periodic' },
  },
  'a radial stream, periodic along the axis': {
    ...common,
    domain: { size: [1, 1], origin: [0.5, 0], cells: [9, 5], geometry: 'axisymmetric' },
    boundaries: { left: inlet('y'), right: 'outflow', bottom: 'periodic', top: 'periodic' },
  },
};
