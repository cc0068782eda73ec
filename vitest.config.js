import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@common': fileURLToPath(new URL('common', import.meta.url)) } },
  test: {
    include: ['{common,main,renderer,runtime,test}/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 90_000,
    isolate: false,
  },
});
