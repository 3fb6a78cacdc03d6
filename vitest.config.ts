import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Vitest starts with the largest files. These are small and slow, and would end the run alone on one core. */
const SLOWEST = /(simulation\/scenes\.test|kernels\.test|deno\.system)\.ts$/;

class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SLOWEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Dawn is a native add-on that reads the real environment, so it needs processes, not threads.
    pool: 'forks',
    // Small grids run best with a file on each core, and the software adapter on the calling thread.
    maxWorkers: '100%',
    sequence: { sequencer: SlowestFirst },
    env: { LP_NUM_THREADS: '0' },
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
