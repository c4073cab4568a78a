import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The end-to-end tests start many processes; the limit only has to catch a hang.
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
