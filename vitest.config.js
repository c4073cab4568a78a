import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/temporary-cache.ts', 'test/compile-bindings.ts'],
    // By default one core is left idle, which is half of a small runner.
    maxWorkers: '100%',
    // The end-to-end tests start many processes; the limit only has to catch a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
