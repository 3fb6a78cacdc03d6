const solute = (initial: number | string, atomicMass: number, diffusivity: string) => ({
  initial,
  atomicMass,
  diffusivity,
});

export default {
  'two phases that share a solute, in rows that warm up': {
    domain: { origin: [-0.5, 0], size: [1.7, 1], cells: [19, 3] },
    sizeDistributions: {
      radius: '1e-9 * 10^x',
      temperature: '900 + 30*y + 2*t',
      matrix: { atomicMass: 56, atomicVolume: 1.2e-29 },
      solutes: { A: solute('0.8 + 0.1*y', 50, '1e-17*T/900'), B: solute(0.2, 12, '1e-16') },
      phases: {
        carbide: {
          formula: { A: 1, B: 1 },
          solubilityProduct: '0.03*T/900',
          surfaceEnergy: 0.2,
          atomicVolume: 1.1e-29,
          nucleation: { strainEnergy: 1e7 },
        },
        compound: {
          formula: { A: 1, matrix: 1 },
          solubilityProduct: 0.15,
          surfaceEnergy: 0.15,
          atomicVolume: 1.3e-29,
          nucleation: { sites: 'clusters', size: 1.05 },
          initial: '1e30 * exp(-(radius/1e-9 - 2)^2)',
        },
      },
    },
    time: { end: 3, step: 0.05 },
  },
};
