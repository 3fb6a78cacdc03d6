/**
 * What checkpoints cost a run, and whether its memory grows:
 * node tools/run.js tools/checkpoint-cost.ts [SCENE] [KEY.PATH=VALUE]...
 * The scene runs to ten times its end, with checkpoints written to disk on the default schedule. Their cost is timed where
 * it falls, since two whole runs differ by more than it. Exits with 1 above 2%, or if memory grows by over a tenth.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { OutputFolder } from '../src/cli/output.ts';
import { announceProcessor, readScene } from '../src/cli/shared.ts';
import { encodeCheckpoint } from '../src/formats/checkpoint.ts';
import { formatBytes } from '../src/formats/text.ts';
import { runScene } from '../src/simulation/run.ts';
import { Simulation } from '../src/simulation/simulation.ts';

const LENGTHS = 10;
const MOST = { cost: 0.02, growth: 0.1 };

const [name = 'gallium', ...overrides] = process.argv.slice(2);
const usual = (await readScene(name, overrides)).time.end;
const scene = await readScene(name, [...overrides, `time.end=${LENGTHS * usual}`]);
const folder = mkdtempSync(join(tmpdir(), 'meltfront-'));
const [output, processor] = [new OutputFolder(folder, [...scene.measures.keys()]), await announceProcessor('auto')];
setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

const spent = { saving: 0, writing: 0, weighing: 0 };
async function timed<T>(kind: keyof typeof spent, work: () => T): Promise<Awaited<T>> {
  const started = performance.now();
  const result = await work();
  spent[kind] += (performance.now() - started) / 1000;
  return result;
}

// This counts the copies that are kept against a lost device too.
const { save } = Simulation.prototype;
let [saves, checkpoints, size, deviceBytes] = [0, 0, 0, (): number => 0];
Simulation.prototype.save = function (this: Simulation) {
  saves++;
  deviceBytes = () => this.backend.counters.bytes;
  return timed('saving', () => save.call(this));
};

const weights: Record<'process' | 'heap' | 'fields', number>[] = [];
try {
  const { summary } = await runScene(scene, processor, {
    onRow: (row) => output.append(row),
    onCheckpoint: (checkpoint) =>
      timed('writing', () => {
        const bytes = encodeCheckpoint(checkpoint);
        output.saveCheckpoint(bytes);
        [checkpoints, size] = [checkpoints + 1, bytes.length];
      }),
    onProgress({ time }) {
      if (time < (weights.length + 1) * usual * (1 - 1e-9)) return;
      void timed('weighing', collectGarbage);
      const { rss, heapUsed } = process.memoryUsage();
      weights.push({ process: rss, heap: heapUsed, fields: deviceBytes() });
    },
  });
  const seconds = summary.wallSeconds - spent.weighing;
  const cost = (spent.saving + spent.writing) / seconds;
  console.log(
    `${scene.title}, ${scene.domain.cells.join(' x ')} cells: ${summary.steps} steps in ${seconds.toFixed(0)} s`,
  );
  console.log(
    `${checkpoints} checkpoints of ${formatBytes(size)}, and ${saves - checkpoints} further copies in memory`,
  );
  console.log(`They took ${(100 * cost).toFixed(2)}% of the run`);
  const [first, last] = [weights[0], weights[weights.length - 1]];
  if (weights.length < LENGTHS) throw new Error('The run ended early, or its batches are too long to weigh it');
  const growths = (['process', 'heap', 'fields'] as const).map((part) => {
    console.log(
      `Memory, ${part}: ${formatBytes(first[part])} at the usual end, and ${(last[part] / first[part]).toFixed(3)} times that at the end`,
    );
    return last[part] / first[part] - 1;
  });
  process.exitCode = cost > MOST.cost || Math.max(...growths) > MOST.growth ? 1 : 0;
} finally {
  processor.dispose();
  rmSync(folder, { recursive: true });
}
