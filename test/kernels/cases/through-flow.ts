const material = { density: 1, heatCapacity: 1, conductivity: 0.1, viscosity: 0.05 };
const common = {
  material,
  flow: {},
  initial: { temperature: 'sin(7 * x) * cos(5 * y)' },
  time: { end: 0.3 },
  measure: { spin: { mean: 'vorticity^2' } },
};
const measure = { ...common.measure, push: { max: 'pressure' } };
const inlet = (along: string) => ({ inflow: `0.7 + sin(6.28 * ${along} + 9 * t)`, temperature: `${along} + t` });

export default {
  'two inflows and two outflows': {
    ...common,
    domain: { size: [1, 0.8], cells: [13, 9] },
    boundaries: { right: inlet('y'), top: inlet('x'), left: 'outflow', bottom: 'outflow' },
  },
  'parts of sides': {
    ...common,
    measure,
    domain: { size: [1.3, 0.9], cells: [13, 9] },
    boundaries: {
      left: [
        { ...inlet('y'), from: 0.1, to: 0.4 },
        { outflow: true, share: 1, from: 0.6 },
      ],
      right: { outflow: true, share: 2, oblique: true, from: 0.2, to: 0.7 },
      top: [
        { slip: true, to: 0.5 },
        { velocity: 'x', from: 0.5, to: 1 },
      ],
      bottom: { ...inlet('x'), from: 0.9 },
    },
  },
  'a pulled pipe with a lining': {
    domain: { size: [1, 1.1], cells: [9, 11], geometry: 'axisymmetric' },
    material: { density: 1, viscosity: 0.05 },
    flow: {},
    regions: { lining: { where: 'r > 0.7' } },
    pulling: [0, -0.3],
    boundaries: { bottom: { inflow: 1 }, top: { outflow: true, oblique: true } },
    time: common.time,
    measure,
  },
  'a stream between periodic sides': {
    ...common,
    measure,
    domain: { size: [1, 1], cells: [7, 11] },
    boundaries: { bottom: inlet('x'), top: 'outflow', left: 'periodic', right: 'periodic' },
  },
  'a radial stream, periodic along the axis': {
    ...common,
    domain: { size: [1, 1], origin: [0.5, 0], cells: [9, 5], geometry: 'axisymmetric' },
    boundaries: { left: inlet('y'), right: 'outflow', bottom: 'periodic', top: 'periodic' },
  },
};
