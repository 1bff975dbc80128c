import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
    // Files share their imports, and the compiler stays warm.
    isolate: false,
    // Generous, since `npm test` gives these tests only the time that VS Code leaves.
    testTimeout: 400_000,
    hookTimeout: 400_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
