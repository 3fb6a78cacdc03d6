/** The report files of `validate`. */
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { encodeHtmlReport } from '../formats/report/html.ts';
import { encodeJunit } from '../formats/report/junit.ts';
import type { Report } from '../formats/report/report.ts';
import { causeOf, UsageError } from './errors.ts';

const ENCODERS = { junit: encodeJunit, html: encodeHtmlReport } as const;

export type ReportFlags = Readonly<Partial<Record<keyof typeof ENCODERS, string>>>;

export function withReportOptions(command: Command): Command {
  return command
    .option('--junit <file>', 'write the results as JUnit XML')
    .option('--html <file>', 'write the results as a page with plots');
}

/** Makes sure at once that the files can be written, and returns what writes them. */
export function openReports(flags: ReportFlags): (report: Report) => void {
  const wanted = (['junit', 'html'] as const).flatMap((kind) => {
    const file = flags[kind];
    if (file === undefined) return [];
    if (/\.(ya?ml|json)$/i.test(file))
      throw new UsageError(`--${kind} takes the file to write; ${file} looks like a scene.`);
    try {
      mkdirSync(dirname(file), { recursive: true });
      closeSync(openSync(file, 'a'));
    } catch (error) {
      throw new UsageError(`cannot write the report ${file}: ${causeOf(error)}.`);
    }
    return [{ file, encode: ENCODERS[kind] }];
  });
  return (report) => {
    for (const { file, encode } of wanted) writeFileSync(file, encode(report));
  };
}
