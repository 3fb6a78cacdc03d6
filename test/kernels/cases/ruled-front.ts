const blobs = 'min(hypot(x - 0.33, y - 0.21) - 0.27, hypot(x - 0.93, y - 0.58) - 0.19)';
const common = { domain: { size: [1.1, 0.9], cells: [27, 19] }, initial: { solid: blobs }, time: { end: 0.05 } };

export default {
  'a speed and a velocity, with a contact angle': {
    ...common,
    front: {
      speed: '1 + 0.3 * cos(4 * theta) - 0.02 * curvature + x * t',
      velocity: ['y', '-x'],
      contactAngle: { bottom: '70 deg' },
    },
    boundaries: { left: 'periodic', right: 'periodic' },
  },
  'curvature on the axis': {
    ...common,
    domain: { ...common.domain, geometry: 'axisymmetric' },
    front: { speed: '-0.05 * curvature' },
  },
  'a velocity, never reinitialised': {
    ...common,
    front: { velocity: ['sin(5 * y + t)', 'cos(4 * x)'], reinitialiseEvery: 0 },
  },
};
