/** Reads the sections of a scene, each after those that it depends on. */
import type { Scene } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { readAccretion } from './accretion.ts';
import { readAlloy } from './alloy.ts';
import { readBoundaries } from './boundaries.ts';
import { readDistributions } from './distributions.ts';
import { type Box, readBox } from './domain.ts';
import { readExpectations } from './expectations.ts';
import { flowOffer, readFlow } from './flow.ts';
import { methodOf, readFront } from './front.ts';
import { readHeat } from './heat.ts';
import { type MaterialReading, NO_MATERIAL, readMaterial } from './material.ts';
import { readMeasures } from './measures.ts';
import { readPorous } from './porous.ts';
import { readPrecipitate } from './precipitate.ts';
import { conditionsOf } from './properties.ts';
import { readRegions } from './regions.ts';
import { readScalars } from './scalars.ts';
import { type Offer, offerOf, type SectionContext } from './section.ts';
import { readOutput, readTime } from './time.ts';
import { readTwoScale } from './two-scale.ts';

export type Sections = Omit<
  Scene,
  'title' | 'description' | 'source' | 'parameters' | 'warnings' | 'sourceMap' | 'origin'
>;

/** A scene with one of these needs no material. */
const WITHOUT_MATERIAL = ['solutes', 'precipitate', 'scalars', 'porous', 'accretion', 'sizeDistributions'] as const;

const ALWAYS_STEPPED = ['flow', 'solutes', 'porous', 'accretion', 'sizeDistributions', 'twoScale'] as const;

/** The material, with every feature of the scene. */
function readSubstance(root: SceneEntry, box: Box | undefined): MaterialReading {
  const method = methodOf(root.get('front'), root.get('precipitate').written);
  const flow = root.get('flow').invalid ? undefined : root.get('flow').written;
  const bare = !flow && !root.get('material').written && WITHOUT_MATERIAL.some((key) => root.get(key).written);
  const reading =
    method === 'rule' || bare ? NO_MATERIAL : readMaterial(root.get('material'), flow, conditionsOf(root, box));
  const tracking = method && { front: method !== 'enthalpy', phaseField: method === 'phase-field' };
  return { ...reading, features: { ...reading.features, ...tracking, rule: method === 'rule', bare } };
}

function frozenOffer(root: SceneEntry): Offer | undefined {
  const frozen = root.get('front').get('temperature').written;
  return frozen ? { quantities: new Map([['temperature', 'K']]), balances: [] } : undefined;
}

/** Only diffusion, with a given velocity at most, has a direct steady solve. */
function refuseSteady(root: SceneEntry, { time, features }: SectionContext): void {
  if (time?.scheme !== 'steady') return;
  const moving = features.front ? 'front' : ALWAYS_STEPPED.find((key) => root.get(key).written);
  if (!moving) return;
  const advice = 'give time.end, and time.steady to stop once nothing changes';
  root.get('time').get('scheme').refuseValue(`a scene with ${moving} has no direct steady solve; ${advice}`);
}

export function readSections(root: SceneEntry): Sections | undefined {
  const box = readBox(root.get('domain'));
  const reading = readSubstance(root, box);
  const { material, features } = reading;
  const time = readTime(root.get('time'));
  const extent = { box, end: time?.end };
  const boundaries = readBoundaries(root.get('boundaries'), extent, features);
  const { periodic } = boundaries;
  const domain = box && { ...box, periodic };
  const { phaseChange } = material;
  const front = readFront(root, { ...extent, domain, features, phaseChange, material });
  const heat = readHeat(root, extent, material, boundaries.thermal, features);
  const flow = readFlow(root, box, reading, boundaries);
  const layout = readRegions(root, extent, features);
  const { regions, pulling } = layout;
  const context: SectionContext = { ...extent, regions, pulling, domain, features, material, heat, flow, front, time };
  const added = {
    alloy: readAlloy(root, context),
    precipitate: readPrecipitate(root, context),
    scalars: readScalars(root, context),
    porous: readPorous(root, context),
    accretion: readAccretion(root, context),
    distributions: readDistributions(root, context),
    twoScale: readTwoScale(root, context),
  };
  refuseSteady(root, context);
  const offer = offerOf([frozenOffer(root), layout, flowOffer(root, features), ...Object.values(added)]);
  const output = readOutput(root.get('output'), time?.end);
  const hasInterval = root.get('output').get('every').written;
  const measured = { ...features, phaseChange: layout.melts || features.phaseChange };
  const readings = readMeasures(root.get('measure'), {
    box,
    periodic,
    features: measured,
    phaseChange,
    hasInterval,
    offer,
  });
  const known = root.get('measure').invalid ? undefined : readings;
  const expectations = readExpectations(root.get('expect'), known, time?.end);
  const measures = new Map([...readings].flatMap(([name, { measure }]) => (measure ? [[name, measure] as const] : [])));
  const settings = Object.fromEntries(Object.entries(added).map(([name, each]) => [name, each?.settings]));
  return (
    domain &&
    time && {
      domain,
      heat,
      flow,
      front,
      regions,
      pulling,
      ...settings,
      units: offer.quantities,
      time,
      output,
      measures,
      expectations,
    }
  );
}
