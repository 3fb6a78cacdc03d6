/**
 * checkpoint.zip. Its members are stored, not deflated: fields pack little, and a checkpoint must be quick.
 *
 *     checkpoint.json   the format's number, and the CRC-32 of each other member
 *     scene.yaml        the scene's text
 *     run.json          the overrides, the names of the scene's files, and the index of the state
 *     files/N           the tables and pictures that the scene names
 *     state.bin         the values, little-endian, in the order of the index; none for a run that has yet to start
 *
 * A change to what a model keeps needs a new FORMAT, and a step here that brings the states of older ones up to it.
 */
import { strFromU8, strToU8, Zip, ZipPassThrough } from 'fflate';
import { z } from 'zod';
import { version } from '../../package.json';
import { CheckpointError, type Reals } from '../compute/saved-state.ts';
import { crc32 } from '../scene/files/crc.ts';
import { FileError, startsWith } from '../scene/files/files.ts';
import { unzip } from '../scene/files/zip.ts';
import { inMebibytes, LIMITS, MEBIBYTE } from '../scene/limits.ts';
import type { Checkpoint } from '../simulation/checkpoint.ts';
import { stepsOf, timeOf } from '../simulation/saved-clock.ts';

export const FORMAT = 1;
const KIND = 'meltfront checkpoint';
const MANIFEST = 'checkpoint.json';
/** So that a small file cannot ask for much memory. One that was packed again by a zip tool still fits. */
const UNPACKED = { always: 64 * MEBIBYTE, ratio: 4 };
const MOST_JSON = 4 * MEBIBYTE;
const MOST_FILES = 1000;
const ZIP_DATE = new Date(2000, 0, 1);
const ARRAYS = { float32: Float32Array, float64: Float64Array } as const;

const headSchema = z.object({ kind: z.literal(KIND), format: z.int().positive(), version: z.string().optional() });
const manifestSchema = z.object({ checksums: z.record(z.string(), z.int()) });
const runSchema = z.object({
  file: z.string(),
  set: z.record(z.string(), z.unknown()),
  files: z.array(z.string()).max(MOST_FILES),
  wallSeconds: z.number().nonnegative(),
  stride: z.int().positive(),
  index: z.array(z.tuple([z.string(), z.enum(['float32', 'float64']), z.int().nonnegative()])),
});

const damaged = (cause: string): CheckpointError => new CheckpointError(`the file is damaged: ${cause}`);
const sizeOf = (parts: Iterable<{ byteLength: number }>): number =>
  [...parts].reduce((sum, part) => sum + part.byteLength, 0);

/** Why there can be no file of this checkpoint; undefined if there can. */
export function whyUnsaved({ origin, state }: Checkpoint): string | undefined {
  const size = sizeOf([...state.entries.values(), ...Object.values(origin.files)]) + 3 * MOST_JSON;
  if (size <= LIMITS.checkpointBytes) return undefined;
  return `there will be no checkpoint: it would take ${inMebibytes(size)}, and the limit is ${inMebibytes(LIMITS.checkpointBytes)}`;
}

export function checkCheckpointSize(bytes: number): void {
  if (bytes <= LIMITS.checkpointBytes) return;
  throw new CheckpointError(`the file has ${inMebibytes(bytes)}; the limit is ${inMebibytes(LIMITS.checkpointBytes)}`);
}

export function encodeCheckpoint(checkpoint: Checkpoint): Uint8Array {
  const obstacle = whyUnsaved(checkpoint);
  if (obstacle) throw new CheckpointError(obstacle);
  const { origin, state, wallSeconds } = checkpoint;
  const { text, file, set, files } = origin;
  const index = [...state.entries].map(([name, reals]) => [
    name,
    reals instanceof Float32Array ? 'float32' : 'float64',
    reals.length,
  ]);
  const run = { file, set, files: Object.keys(files), wallSeconds, stride: state.stride, index };

  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const checksums: Record<string, number> = {};
  // As a stream, so that the values are summed once and copied once.
  const add = (name: string, parts: Iterable<Reals | Uint8Array>): void => {
    const member = Object.assign(new ZipPassThrough(name), { mtime: ZIP_DATE });
    zip.add(member);
    for (const part of parts) member.push(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    member.push(new Uint8Array(0), true);
    checksums[name] = member.crc >>> 0;
  };
  add('scene.yaml', [strToU8(text)]);
  add('run.json', [strToU8(JSON.stringify(run))]);
  for (const [n, bytes] of Object.values(files).entries()) add(`files/${n}`, [bytes]);
  add('state.bin', state.entries.values());
  const manifest = { kind: KIND, format: FORMAT, version, time: timeOf(state), steps: stepsOf(state), checksums };
  add(MANIFEST, [strToU8(JSON.stringify(manifest, null, 2))]);
  zip.end();

  const bytes = new Uint8Array(sizeOf(chunks));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

function jsonIn(bytes: Uint8Array, name: string): unknown {
  if (bytes.length > MOST_JSON) throw damaged(`${name} is larger than ${inMebibytes(MOST_JSON)}`);
  try {
    return JSON.parse(strFromU8(bytes));
  } catch {
    throw damaged(`${name} is not JSON`);
  }
}

function checked<T>(schema: z.ZodType<T>, data: unknown, name: string): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  throw damaged(`${name} has no valid "${String(result.error.issues[0].path[0] ?? 'contents')}"`);
}

function decode(bytes: Uint8Array): Checkpoint {
  checkCheckpointSize(bytes.length);
  if (bytes.length === 0) throw new CheckpointError('the file is empty');
  if (!startsWith(bytes, 'PK'))
    throw new CheckpointError('this is not a checkpoint, or it is damaged: it is not a zip file');
  const members = unzip(
    bytes,
    Math.min(Math.max(UNPACKED.always, UNPACKED.ratio * bytes.length), LIMITS.checkpointBytes),
  );
  const first = members.get(MANIFEST);
  if (!first) throw new CheckpointError(`this is not a checkpoint, or it is damaged: there is no ${MANIFEST} in it`);
  const manifest = jsonIn(first(), MANIFEST);
  const head = checked(headSchema, manifest, MANIFEST);
  if (head.format > FORMAT) {
    const writer = head.version ? `, from Meltfront ${head.version.slice(0, 40)}` : '';
    throw new CheckpointError(
      `it needs a newer Meltfront: it is in format ${head.format}${writer}, and this version, ${version}, reads up to format ${FORMAT}`,
    );
  }
  const { checksums } = checked(manifestSchema, manifest, MANIFEST);
  const member = (name: string): Uint8Array => {
    const contents = members.get(name)?.();
    if (!contents) throw damaged(`${name} is missing`);
    if (crc32(contents) !== checksums[name]) throw damaged(`${name} fails its checksum`);
    return contents;
  };

  const { file, set, files, wallSeconds, stride, index } = checked(
    runSchema,
    jsonIn(member('run.json'), 'run.json'),
    'run.json',
  );
  const values = member('state.bin');
  const sizes = index.map(([, type, length]) => ({ byteLength: length * ARRAYS[type].BYTES_PER_ELEMENT }));
  if (sizeOf(sizes) !== values.length) throw damaged('state.bin does not match its index');
  let offset = 0;
  const entries = index.map(([name, type, length]): [string, Reals] => {
    const reals = new ARRAYS[type](length);
    new Uint8Array(reals.buffer).set(values.subarray(offset, offset + reals.byteLength));
    offset += reals.byteLength;
    return [name, reals];
  });
  const tables = files.map((name, n) => [name, Uint8Array.from(member(`files/${n}`))] as const);
  const origin = { text: strFromU8(member('scene.yaml')), file, set, files: Object.fromEntries(tables) };
  return { origin, state: { stride, entries: new Map(entries) }, wallSeconds };
}

/** Throws a `CheckpointError` that gives the cause. */
export function decodeCheckpoint(bytes: Uint8Array): Checkpoint {
  if (!(bytes instanceof Uint8Array)) throw new TypeError('A checkpoint is read from its bytes, as a Uint8Array.');
  try {
    return decode(bytes);
  } catch (error) {
    throw error instanceof FileError ? new CheckpointError(error.message) : error;
  }
}
