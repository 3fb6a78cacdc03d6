import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Dawn is a native add-on that reads the real environment, so it needs processes, not threads.
    pool: 'forks',
    // Small grids run best with a file on each core, and the software adapter on the calling thread.
    maxWorkers: '100%',
    env: { LP_NUM_THREADS: '0' },
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
