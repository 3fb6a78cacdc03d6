import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmdirSync,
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
import { encodePvd, encodeVti } from '../formats/vtk.ts';
import type { Pair } from '../scene/scene.ts';
import { causeOf, UsageError } from './errors.ts';

const FILES = ['summary.json', 'series.csv', 'final.npz', 'final.png', 'front.csv', 'front.svg', 'frames.pvd'] as const;
const FRAME = /^frame-\d{5,}\.vti$/;

export function toJson(value: unknown): string {
  return JSON.stringify(value, null, 2);
}

/** The files of one run. Rows reach the disk as they come, so a run that fails or is interrupted keeps them. */
export class OutputFolder {
  private started = false;
  private readonly frames: { time: number; file: string }[] = [];

  /** Proves the folder writable now, rather than after a long run. */
  constructor(
    private readonly folder: string,
    private readonly measures: readonly string[],
  ) {
    try {
      if (folder === '') throw new Error('the name is empty');
      if (isFolder(folder) === false) throw new Error('it is a file, not a directory');
      mkdirSync(folder, { recursive: true });
      rmdirSync(mkdtempSync(join(folder, '.meltfront-')));
      const blocked = FILES.find((file) => isFolder(this.path(file)));
      if (blocked) throw new Error(`${blocked} in it is a directory`);
    } catch (error) {
      throw new UsageError(`cannot write to "${folder}": ${causeOf(error)}.`);
    }
  }

  append({ time, measures }: Row): void {
    this.start();
    appendFileSync(this.path('series.csv'), seriesRow(this.measures, time, measures));
  }

  /** The index is rewritten each time, so that it is whole whenever the run stops. */
  addFrame(time: number, fields: Fields, size: Pair): void {
    this.start();
    const file = `frame-${String(this.frames.length).padStart(5, '0')}.vti`;
    writeFileSync(join(this.folder, file), encodeVti(fields, size, time));
    this.frames.push({ time, file });
    writeFileSync(this.path('frames.pvd'), encodePvd(this.frames));
  }

  /** The summary goes last, so that its presence marks a complete folder. */
  finish({ summary, fields }: RunResult): void {
    this.start();
    writeFileSync(this.path('final.npz'), encodeNpz(fields));
    writeFileSync(this.path('final.png'), encodePng(fields));
    if (fields.front) {
      writeFileSync(this.path('front.csv'), encodeFrontCsv(fields));
      writeFileSync(this.path('front.svg'), encodeFrontSvg(fields));
    }
    writeFileSync(this.path('summary.json'), `${toJson(summary)}\n`);
  }

  /** An earlier run's files stay until this one has begun, and are never left beside its rows. */
  private start(): void {
    if (this.started) return;
    this.started = true;
    const frames = readdirSync(this.folder).filter((file) => FRAME.test(file));
    for (const file of [...FILES, ...frames]) rmSync(join(this.folder, file), { force: true });
    writeFileSync(this.path('series.csv'), seriesHeader(this.measures));
  }

  private path(file: (typeof FILES)[number]): string {
    return join(this.folder, file);
  }
}

/** Undefined if nothing is there. */
function isFolder(path: string): boolean | undefined {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory();
}
