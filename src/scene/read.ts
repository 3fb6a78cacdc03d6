/** Text to a checked Scene: read the YAML, apply overrides, check the shape, then read each section. */
import type { Decoders } from './decoders.ts';
import { type DataMap, INVALID, isDataMap, readDocument, type SceneDocument } from './document.ts';
import { type Context, Entry } from './entry.ts';
import { baseName, FileStore, type SceneFiles } from './files/files.ts';
import { Names } from './names.ts';
import { problemAt, SceneError } from './problems.ts';
import { inReadingOrder, Report } from './report.ts';
import type { Expectation, Overrides, Scene } from './scene.ts';
import { FORMAT_VERSION, type SceneEntry, sceneSchema } from './schema.ts';
import { readBox } from './sections/domain.ts';
import { readSections, type Sections } from './sections/sections.ts';
import { tablesSchema } from './sections/tables.ts';
import { checkShape } from './shape.ts';
import { warnOfSlips } from './slips.ts';
import { respelled, withChanges } from './spelling.ts';
import { Tables } from './tables/tables.ts';

export interface ParseOptions {
  /** Shown in problems, and the default title. */
  readonly file?: string;
  /** Applied before anything is checked. */
  readonly set?: Overrides;
  /** The tables, arrays and pictures that the scene names. */
  readonly files?: SceneFiles;
}

interface Reading extends Context {
  readonly root: SceneEntry;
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

function readNames(data: DataMap, report: Report, tables: Tables): Names {
  const domain = data.get('domain');
  const parameters = data.get('parameters') ?? new Map();
  // A faulty geometry gets the benefit of the doubt, or every r and z would be reported too.
  const geometry = isDataMap(domain) ? domain.get('geometry') : undefined;
  const axisymmetric = geometry === 'axisymmetric' || geometry === INVALID;
  return new Names(isDataMap(parameters) ? parameters : INVALID, axisymmetric, report, tables);
}

function read(document: SceneDocument, files: FileStore): Reading {
  const report = new Report(document);
  const checked = checkShape(sceneSchema, document.data, '', report);
  const data: DataMap = isDataMap(checked) ? checked : new Map();
  const tables: Tables = new Tables(files, {
    named: () => new Entry(tablesSchema, data.get('tables'), 'tables', context),
    box: () => readBox(root.get('domain')),
    evaluate: (text, path, options) => context.names.evaluate(text, path, options),
  });
  const context: Context = { report, names: readNames(data, report, tables), tables, readings: new Map() };
  const root: SceneEntry = new Entry(sceneSchema, checked, '', context);
  context.names.readAll();
  tables.readAll();
  const sections = readSections(root);
  return { ...context, root, sections: report.errors.length > 0 ? undefined : sections };
}

/**
 * A line with `set` is read again in the scene that it makes, so that its value sees the changed parameters.
 * A fault there is a warning: it must not stop a plain run.
 */
function withOwnChanges(
  document: SceneDocument,
  files: FileStore,
  { root, report, names, tables }: Reading,
  lines: readonly Expectation[],
): Expectation[] {
  const paths = root
    .get('expect')
    .items()
    .flatMap((line) => (line.get('set').keys().length > 0 ? line.path : []));
  // The rows of one line's table share its `set`.
  const changesOf = (all: readonly Expectation[]): Overrides[] => [
    ...new Set(all.flatMap(({ set }) => (set ? [set] : []))),
  ];
  const changes = changesOf(lines);
  const variants = new Map<string, Reading>();
  return lines.flatMap((line, index) => {
    const { set } = line;
    if (!set) return line;
    if (set === lines[index - 1]?.set) return [];
    const [place, key] = [changes.indexOf(set), JSON.stringify(set)];
    const variant = variants.get(key) ?? read(withChanges(document, set), files);
    variants.set(key, variant);
    for (const name of variant.names.used) names.used.add(name);
    for (const name of variant.tables.called) tables.called.add(name);
    for (const { path, message } of variant.report.errors) {
      report.warn(`${paths[place]}.set`, `with these changes the scene cannot run: ${path}: ${message}`);
    }
    const again = variant.sections?.expectations ?? [];
    const own = changesOf(again)[place];
    if (!own) return lines.filter((each) => each.set === set);
    return again.filter((each) => each.set === own).map(({ check, time }) => ({ ...line, check, time }));
  });
}

/** One line, with no control characters for a terminal to obey. */
function readTitle(root: SceneEntry, file: string): string {
  const title = root.get('title').text() ?? baseName(file).replace(/(?<=.)\.[^.]*$/, '');
  if (/[À-ÿ]{4}/.test(title))
    root.get('title').warn('this looks like another code page read as Windows-1252; save the file as UTF-8');
  return title
    .replace(/\p{Cc}+/gu, ' ')
    .trim()
    .normalize();
}

/** A scene that comes with no files needs no decoders. */
export function readScene(
  text: string,
  { file = 'scene', set = {}, files = {} }: ParseOptions,
  decoders?: Decoders,
): Scene {
  const written = respelled(readDocument(text, file));
  if (!isDataMap(written.data)) {
    const fault = written.data === null ? 'the file is empty' : 'this is not a scene';
    const message = `${fault}; a scene is a map of keys that starts with "meltfront: ${FORMAT_VERSION}"`;
    throw new SceneError([problemAt(written.keys, '', message)]);
  }
  const document = withChanges(written, set);
  checkVersion(document);
  const store = new FileStore(files, decoders);
  const reading = read(document, store);
  const { root, report, names, sections } = reading;
  if (!sections) throw new SceneError(inReadingOrder(report.errors));
  const expectations = withOwnChanges(document, store, reading, sections.expectations);
  const title = readTitle(root, file);
  reading.tables.reportUnused();
  warnOfSlips(reading.readings.values(), reading.tables.uses, sections);
  names.reportUnused((path) => !written.keys.has(path));
  if (report.errors.length > 0) throw new SceneError(inReadingOrder(report.errors));
  return {
    title,
    description: root.get('description').text(),
    source: root.get('source').text(),
    parameters: names.values(),
    ...sections,
    expectations,
    warnings: inReadingOrder(report.warnings),
    sourceMap: document.keys,
    origin: { text, file, set, files: Object.fromEntries(store.used) },
  };
}
