import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
    // Files share their imports, and the compiler stays warm.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
