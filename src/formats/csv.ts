/** The header of series.csv: `time`, then one column a measure. */
export function seriesHeader(names: readonly string[]): string {
  return `${['time', ...names].map(quote).join(',')}\n`;
}

/** Numbers keep every digit. A measure with no value yet is left empty. */
export function seriesRow(names: readonly string[], time: number, measures: Readonly<Record<string, number>>): string {
  const values = [time, ...names.map((name) => measures[name])];
  return `${values.map((value) => (Number.isFinite(value) ? String(value) : '')).join(',')}\n`;
}

/** As in RFC 4180. */
function quote(text: string): string {
  return /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
