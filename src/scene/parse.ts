/** Text to a checked Scene: read the YAML, apply overrides, check the shape, then read each section. */
import { type DataMap, INVALID, isDataMap, readDocument, type SceneDocument } from './document.ts';
import { Entry } from './entry.ts';
import { Names } from './names.ts';
import { applyOverrides } from './overrides.ts';
import { problemAt, SceneError } from './problems.ts';
import { inReadingOrder, Report } from './report.ts';
import type { Expectation, Overrides, Scene } from './scene.ts';
import { FORMAT_VERSION, type SceneEntry, sceneSchema } from './schema.ts';
import { readBoundaries } from './sections/boundaries.ts';
import { readBox } from './sections/domain.ts';
import { readExpectations } from './sections/expectations.ts';
import { readFlow } from './sections/flow.ts';
import { methodOf, readFront } from './sections/front.ts';
import { readHeat } from './sections/heat.ts';
import { type MaterialReading, NO_MATERIAL, readMaterial } from './sections/material.ts';
import { readMeasures } from './sections/measures.ts';
import { readOutput, readTime } from './sections/time.ts';
import { checkShape } from './shape.ts';

export { parseOverride } from './overrides.ts';

export interface ParseOptions {
  /** Shown in problems, and the default title. */
  readonly file?: string;
  /** Applied before anything is checked. */
  readonly set?: Overrides;
}

type Sections = Pick<Scene, 'domain' | 'heat' | 'flow' | 'front' | 'time' | 'output' | 'measures' | 'expectations'>;

interface Reading {
  readonly root: SceneEntry;
  readonly report: Report;
  readonly names: Names;
  /** Absent if there are errors. */
  readonly sections?: Sections;
}

/** The keys of another version mean nothing to this one, so a wrong version is the only problem reported. */
function checkVersion({ data, keys }: SceneDocument): void {
  const version = isDataMap(data) ? data.get('meltfront') : undefined;
  if (typeof version !== 'number' || version === FORMAT_VERSION) return;
  const message =
    version > FORMAT_VERSION
      ? `this scene needs a newer Meltfront: it is in format ${version}, and this version reads format ${FORMAT_VERSION}`
      : `there is no format ${version}; write "meltfront: ${FORMAT_VERSION}"`;
  throw new SceneError([problemAt(keys, 'meltfront', message)]);
}

function readNames(data: DataMap, report: Report): Names {
  const domain = data.get('domain');
  const parameters = data.get('parameters') ?? new Map();
  // A faulty geometry gets the benefit of the doubt, or every r and z would be reported too.
  const geometry = isDataMap(domain) ? domain.get('geometry') : undefined;
  const axisymmetric = geometry === 'axisymmetric' || geometry === INVALID;
  return new Names(isDataMap(parameters) ? parameters : INVALID, axisymmetric, report);
}

/** The material, with every feature of the scene. */
function readSubstance(root: SceneEntry): MaterialReading {
  const method = methodOf(root.get('front'));
  const flow = root.get('flow').invalid ? undefined : root.get('flow').written;
  const reading = method === 'rule' ? NO_MATERIAL : readMaterial(root.get('material'), flow);
  const tracking = method && { front: method !== 'enthalpy', phaseField: method === 'phase-field' };
  return { ...reading, features: { ...reading.features, ...tracking } };
}

function readSections(root: SceneEntry): Sections | undefined {
  const box = readBox(root.get('domain'));
  const reading = readSubstance(root);
  const { material, features } = reading;
  const time = readTime(root.get('time'));
  const extent = { box, end: time?.end };
  const boundaries = readBoundaries(root.get('boundaries'), extent, features);
  const { periodic } = boundaries;
  const domain = box && { ...box, periodic };
  const { phaseChange } = material;
  const front = readFront(root, { ...extent, domain, features, phaseChange });
  const heat = readHeat(root, extent, material, boundaries.thermal, features);
  const flow = readFlow(root, box, reading, boundaries);
  const output = readOutput(root.get('output'), time?.end);
  const hasInterval = root.get('output').get('every').written;
  const readings = readMeasures(root.get('measure'), { box, periodic, features, phaseChange, hasInterval });
  const expectations = readExpectations(
    root.get('expect'),
    root.get('measure').invalid ? undefined : readings,
    time?.end,
  );
  const measures = new Map([...readings].flatMap(([name, { measure }]) => (measure ? [[name, measure] as const] : [])));
  return domain && time && { domain, heat, flow, front, time, output, measures, expectations };
}

function read(document: SceneDocument): Reading {
  const report = new Report(document);
  const checked = checkShape(sceneSchema, document.data, '', report);
  const names = readNames(isDataMap(checked) ? checked : new Map(), report);
  const root: SceneEntry = new Entry(sceneSchema, checked, '', { report, names });
  const sections = readSections(root);
  return { root, report, names, sections: report.errors.length > 0 ? undefined : sections };
}

/**
 * A line with `set` is read again in the scene that it makes, so that its value sees the changed parameters.
 * A fault there is a warning: it must not stop a plain run.
 */
function withOwnChanges(
  document: SceneDocument,
  { report, names }: Reading,
  lines: readonly Expectation[],
): Expectation[] {
  return lines.map((line, index) => {
    if (!line.set) return line;
    const variant = read(applyOverrides(document, line.set));
    for (const name of variant.names.used) names.used.add(name);
    for (const { path, message } of variant.report.errors) {
      report.warn(`expect.${index}.set`, `with these changes the scene cannot run: ${path}: ${message}`);
    }
    const { check, time } = variant.sections?.expectations[index] ?? line;
    return { ...line, check, time };
  });
}

/** Reads YAML or JSON. Throws a SceneError that holds every problem found. */
export function parseScene(text: string, { file = 'scene', set = {} }: ParseOptions = {}): Scene {
  const written = readDocument(text, file);
  if (!isDataMap(written.data)) {
    const fault = written.data === null ? 'the file is empty' : 'this is not a scene';
    const message = `${fault}; a scene is a map of keys that starts with "meltfront: ${FORMAT_VERSION}"`;
    throw new SceneError([problemAt(written.keys, '', message)]);
  }
  const document = applyOverrides(written, set);
  checkVersion(document);
  const reading = read(document);
  const { root, report, names, sections } = reading;
  if (!sections) throw new SceneError(inReadingOrder(report.errors));
  const expectations = withOwnChanges(document, reading, sections.expectations);
  names.reportUnused((path) => !written.keys.has(path));
  if (report.errors.length > 0) throw new SceneError(inReadingOrder(report.errors));
  return {
    title: root.get('title').text() ?? file.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, ''),
    description: root.get('description').text(),
    source: root.get('source').text(),
    parameters: names.values(),
    ...sections,
    expectations,
    warnings: inReadingOrder(report.warnings),
    sourceMap: document.keys,
  };
}
