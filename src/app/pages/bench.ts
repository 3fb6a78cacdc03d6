/** The benchmark suite on the visitor's own adapter. */
import { BENCH_CASES, BENCH_SIZES, type BenchReport, type BenchRow, runBench } from '../../bench/bench.ts';
import { describeAdapter, gpuProcessor } from '../../compute/webgpu/processor.ts';
import { BENCH_COLUMNS, benchCells } from '../../formats/bench.ts';
import { describeProcessor, formatNumber, messageOf } from '../../formats/text.ts';
import { browserAdapter } from '../adapter.ts';
import { announce, byId, download, make, tableRow, write } from '../dom.ts';
import '../theme.ts';

/** Larger grids wait to be ticked: they take minutes, or more memory than a tab has. */
const LARGEST_AT_FIRST = { hardware: 2048, software: 256 };

/** Adds a tick box for each item, and gives a way to read them. */
function choices<T>(id: string, items: readonly T[], ticked: (item: T) => boolean): () => T[] {
  const boxes = items.map((item) => make('input', { type: 'checkbox', value: String(item), checked: ticked(item) }));
  byId(id).append(...boxes.map((box) => make('label', {}, box, box.value)));
  return () => items.filter((_, n) => boxes[n].checked);
}

function showRow(row: BenchRow): void {
  byId('rows').append(tableRow(benchCells(row)));
  if (!row.kernels) return;
  const times = row.kernels.map(({ kernel, runsPerStep, secondsPerStep }) =>
    tableRow([kernel, formatNumber(1e6 * secondsPerStep, 3), formatNumber(runsPerStep, 3)]),
  );
  const table = make('table', {}, tableRow(['kernel', 'µs a step', 'runs a step'], 'th'), ...times);
  byId('kernels').append(make('details', {}, make('summary', {}, `The kernels of ${row.case} at ${row.size}²`), table));
}

function summaryOf({ correct, rows, refusals }: BenchReport, stopped: boolean): string {
  const verdict = correct ? `All ${rows.length} results are right.` : 'A result is WRONG, so its rate means nothing.';
  const refused = refusals.map(({ case: name, size, reason }) => `${name} at ${size}² does not fit: ${reason}.`);
  return [stopped ? 'Stopped.' : 'Done.', verdict, ...refused].join(' ');
}

async function start(): Promise<void> {
  const info = describeAdapter(await browserAdapter());
  write(byId('adapter'), describeProcessor(info) + (info.timestamps ? '' : '. It has no clock to time kernels by.'));
  const cases = choices('cases', BENCH_CASES, () => true);
  const sizes = choices(
    'sizes',
    BENCH_SIZES,
    (size) => size <= LARGEST_AT_FIRST[info.software ? 'software' : 'hardware'],
  );
  const [run, stop, save] = ['run', 'stop', 'save'].map((id) => byId<HTMLButtonElement>(id));

  async function measure(): Promise<void> {
    const stopper = new AbortController();
    stop.onclick = () => stopper.abort();
    byId('rows').replaceChildren(tableRow(BENCH_COLUMNS, 'th'));
    byId('kernels').replaceChildren();
    const processor = await gpuProcessor(browserAdapter);
    const report = await runBench(processor, {
      cases: cases(),
      sizes: sizes(),
      signal: stopper.signal,
      onProgress: (name, size) => write(byId('summary'), `Running ${name} at ${size}²`),
      onRow: showRow,
    }).finally(() => processor.dispose());
    write(byId('summary'), summaryOf(report, stopper.signal.aborted));
    save.onclick = () => download('bench.json', JSON.stringify(report, null, 2));
    save.disabled = false;
  }

  run.disabled = false;
  run.onclick = async () => {
    announce(byId('message'), sizes().length > 0 ? '' : 'Tick at least one size.');
    if (sizes().length === 0) return;
    [run.disabled, stop.disabled, save.disabled] = [true, false, true];
    await measure().catch((error: unknown) => announce(byId('message'), messageOf(error)));
    [run.disabled, stop.disabled] = [false, true];
  };
}

start().catch((error: unknown) => announce(byId('message'), messageOf(error)));
