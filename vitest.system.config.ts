import { defineConfig } from 'vitest/config';
import everyday from './vitest.config.ts';

/** The tests that need other programs, the package registry or more time. `.ci/run` installs them. */
export default defineConfig({
  test: {
    ...everyday.test,
    include: ['test/system/*.system.ts', 'test/kernels/resume.test.ts', 'test/physics/scale.test.ts'],
    env: { ...everyday.test?.env, THOROUGH: '1' },
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
