import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Dawn is a native add-on that reads the real environment, so it needs processes, not threads.
    pool: 'forks',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
