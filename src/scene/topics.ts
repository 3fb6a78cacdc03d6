/** Headings for the folders of `scenes/`, in the order of the gallery and the docs. */
export const TOPICS: Readonly<Record<string, string>> = {
  melting: 'Melting and freezing with flow',
  alloys: 'Alloys',
  'crystal-growth': 'Flow in crystal growth',
  furnaces: 'Furnaces, ampoules and several materials',
  dendrites: 'Dendrites',
  crystals: 'Crystal growth',
  'alloy-fronts': 'Sharp fronts in alloys',
  precipitates: 'Single precipitates',
  precipitation: 'Size distributions of precipitates',
  'two-scale': 'Two scales',
  'phase-field': 'Phase field',
  convection: 'Convection',
  'through-flow': 'Inflow and outflow',
  scalars: 'Your own equations',
  porous: 'Porous media',
  accretion: 'Ice accretion',
  conduction: 'Conduction',
  fronts: 'Fronts with exact solutions',
  'moving-fronts': 'Fronts moved by a rule',
  solvation: 'Solvation',
};

/** Those with no heading come last. */
export function topicsInOrder(scenes: readonly { readonly topic: string }[]): string[] {
  const present = new Set(scenes.map(({ topic }) => topic));
  return [...new Set([...Object.keys(TOPICS), ...present])].filter((topic) => present.has(topic));
}
