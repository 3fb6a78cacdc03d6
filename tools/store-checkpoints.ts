/**
 * Writes the stored checkpoints of the present format, one for each file in test/kernels/cases/ and each kind of model:
 * node tools/run.js tools/store-checkpoints.ts [--replace]
 * Files that exist are left alone. Replace them only while their format has not been released.
 */
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { openProcessor } from '../src/cli/processor.ts';
import { encodeCheckpoint, FORMAT } from '../src/formats/checkpoint.ts';
import { Simulation } from '../src/simulation/simulation.ts';
import { representatives } from '../test/kernels/representatives.ts';

const FOLDER = `test/formats/checkpoints/format-${FORMAT}`;
const BATCHES = 2;

const processor = await openProcessor('gpu');
if (process.argv.includes('--replace')) rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const [name, scene] of representatives()) {
  const file = `${FOLDER}/${name}.zip`;
  if (existsSync(file)) continue;
  const simulation = await Simulation.create(scene, processor);
  await simulation.advance({ maxBatches: BATCHES });
  const bytes = encodeCheckpoint({ origin: scene.origin, state: await simulation.save(), wallSeconds: 0 });
  simulation.dispose();
  // Deflated, to keep the repository small.
  writeFileSync(file, zipSync(unzipSync(bytes), { level: 9, mtime: new Date(2000, 0, 1) }));
  console.log(file);
}
processor.dispose();
