/** The header of series.csv: `time`, then one column a measure. */
export function seriesHeader(names: readonly string[]): string {
  return `${['time', ...names].map(csvCell).join(',')}\n`;
}

/** Numbers keep every digit. A measure with no value yet is left empty. */
export function seriesRow(names: readonly string[], time: number, measures: Readonly<Record<string, number>>): string {
  const values = [time, ...names.map((name) => measures[name])];
  return `${values.map((value) => (Number.isFinite(value) ? String(value) : '')).join(',')}\n`;
}

/** Quoted as in RFC 4180. A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
export function csvCell(written: string): string {
  const text = /^\s*[=+\-@]/.test(written) && Number.isNaN(Number(written)) ? `'${written}` : written;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
