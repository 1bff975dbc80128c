import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/install/*.install.ts'], testTimeout: 600_000 } });
