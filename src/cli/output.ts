import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { Fields, Row, RunResult } from '../app/library-types.ts';
import { seriesHeader, seriesRow } from '../formats/csv.ts';
import { encodeFrontCsv, encodeFrontSvg } from '../formats/front.ts';
import { encodeNpz } from '../formats/npz.ts';
import { encodePng } from '../formats/png.ts';
import { formatBytes } from '../formats/text.ts';
import { encodePvd, encodeVti } from '../formats/vtk.ts';
import type { Pair } from '../scene/scene.ts';
import { causeOf, UsageError } from './errors.ts';
import { freeBytes, removeUnfinished, writeWhole, writing } from './files.ts';

export const CHECKPOINT = 'checkpoint.zip';
export const SUMMARY = 'summary.json';
export const FAILURE = 'failure.json';
/** Those of a run that has ended. The summary marks a complete folder, so it is the first to go. */
const RESULTS = [SUMMARY, 'final.npz', 'final.png', 'front.csv', 'front.svg'] as const;
const FILES = [...RESULTS, FAILURE, 'series.csv', 'frames.pvd', CHECKPOINT] as const;
const FRAME = /^frame-(\d{5,})\.vti$/;
const EARLIER = /^earlier-(\d+)$/;
/** In bytes, for heat alone: a checkpoint, the one that replaces it, and the final fields and picture. */
const LEAST_ROOM = { always: 50_000, aCell: 60 };

const frameFile = (row: number): string => `frame-${String(row).padStart(5, '0')}.vti`;

export function toJson(value: unknown): string {
  return JSON.stringify(value, null, 2);
}

/** Makes the folder, and proves it writable now rather than after a long run. */
export function prepareFolder(folder: string, files: readonly string[]): void {
  try {
    if (folder === '') throw new Error('the name is empty');
    if (isFolder(folder) === false) throw new Error('it is a file, not a directory');
    mkdirSync(folder, { recursive: true });
    const trial = mkdtempSync(join(folder, '.meltfront-'));
    try {
      writeFileSync(join(trial, 'trial'), 'trial');
    } finally {
      rmSync(trial, { recursive: true });
    }
    const blocked = files.find((file) => isFolder(join(folder, file)));
    if (blocked) throw new Error(`${blocked} in it is a directory`);
  } catch (error) {
    throw new UsageError(`cannot write to "${folder}": ${causeOf(error)}.`);
  }
}

/** The next free folder earlier-N. */
export function makeEarlierFolder(folder: string): string {
  const last = readdirSync(folder).reduce((most, file) => Math.max(most, Number(EARLIER.exec(file)?.[1] ?? 0)), 0);
  const earlier = join(folder, `earlier-${last + 1}`);
  mkdirSync(earlier);
  return earlier;
}

export interface OutputOptions {
  /** Deletes an earlier run's files instead of moving them aside. */
  readonly overwrite?: boolean;
  /** The run goes on from this folder's own checkpoint, so the rows and frames here are its own. */
  readonly continues?: boolean;
  readonly onNote?: (text: string) => void;
}

/** The files of one run. Rows reach the disk as they come, so a run that fails or is interrupted keeps them. */
export class OutputFolder {
  private started = false;
  private rows = 0;
  private frames: { time: number; file: string }[] = [];

  constructor(
    private readonly folder: string,
    private readonly measures: readonly string[],
    private readonly options: OutputOptions = {},
  ) {
    prepareFolder(folder, FILES);
  }

  get hasFrames(): boolean {
    return existsSync(this.path('frames.pvd'));
  }

  /**
   * Begins with the rows so far. Whatever was written after the checkpoint goes, since it will be written again.
   * An earlier run's files stay until now, and are never left beside this run's rows.
   */
  start(series: readonly Row[] = []): void {
    if (this.started) return;
    this.started = true;
    const { folder, options } = this;
    writing(folder, () => {
      removeUnfinished(folder);
      const frames = readdirSync(folder).filter((file) => FRAME.test(file));
      if (!options.continues) return this.setAside([...FILES, ...frames]);
      if (existsSync(this.path(SUMMARY))) this.setAside(RESULTS, ['series.csv', CHECKPOINT]);
      const later = frames.filter((file) => Number(FRAME.exec(file)?.[1]) >= series.length);
      for (const file of [...RESULTS, FAILURE, ...later]) rmSync(join(folder, file), { force: true });
    });
    this.rows = series.length;
    this.writeSeries(series);
    if (!this.hasFrames) return;
    this.frames = series
      .map(({ time }, row) => ({ time, file: frameFile(row) }))
      .filter(({ file }) => existsSync(join(folder, file)));
    writeWhole(this.path('frames.pvd'), encodePvd(this.frames));
  }

  append({ time, measures }: Row): void {
    this.start();
    const path = this.path('series.csv');
    writing(path, () => appendFileSync(path, seriesRow(this.measures, time, measures)));
    this.rows++;
  }

  /** For the latest row. The index is rewritten each time, so that it is whole whenever the run stops. */
  addFrame(time: number, fields: Fields, size: Pair): number {
    const [file, text] = [frameFile(this.rows - 1), encodeVti(fields, size, time)];
    writeWhole(join(this.folder, file), text);
    this.frames.push({ time, file });
    writeWhole(this.path('frames.pvd'), encodePvd(this.frames));
    return text.length;
  }

  /** Refuses a disk that cannot hold the results of a grid of this many cells. */
  requireRoom(cells: number): void {
    const [needed, free] = [LEAST_ROOM.always + LEAST_ROOM.aCell * cells, freeBytes(this.folder)];
    if (free >= needed) return;
    const room = `the run needs ${formatBytes(needed)} or more, and ${formatBytes(free)} are free`;
    throw new UsageError(`cannot write to "${this.folder}": there is no space on the disk: ${room}.`);
  }

  saveCheckpoint(bytes: Uint8Array): void {
    writeWhole(this.path(CHECKPOINT), bytes, true);
  }

  /** The summary goes last, so that its presence marks a complete folder. */
  finish({ summary, fields }: RunResult): void {
    writeWhole(this.path('final.npz'), encodeNpz(fields));
    writeWhole(this.path('final.png'), encodePng(fields));
    if (fields.front) {
      writeWhole(this.path('front.csv'), encodeFrontCsv(fields));
      writeWhole(this.path('front.svg'), encodeFrontSvg(fields));
    }
    writeWhole(this.path(SUMMARY), `${toJson(summary)}\n`);
  }

  private writeSeries(series: readonly Row[]): void {
    const rows = series.map(({ time, measures }) => seriesRow(this.measures, time, measures));
    writeWhole(this.path('series.csv'), seriesHeader(this.measures) + rows.join(''));
  }

  private setAside(moved: readonly string[], copied: readonly string[] = []): void {
    const { folder, options } = this;
    const present = (files: readonly string[]): string[] => files.filter((file) => existsSync(join(folder, file)));
    const leaving = present(moved);
    if (options.overwrite) for (const file of leaving) rmSync(join(folder, file));
    if (options.overwrite || leaving.length === 0) return;
    const earlier = makeEarlierFolder(folder);
    for (const file of present(copied)) copyFileSync(join(folder, file), join(earlier, file));
    for (const file of leaving) renameSync(join(folder, file), join(earlier, file));
    options.onNote?.(`The earlier results are now in ${earlier}`);
  }

  private path(file: (typeof FILES)[number]): string {
    return join(this.folder, file);
  }
}

/** Undefined if nothing is there. */
export function isFolder(path: string): boolean | undefined {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory();
}
