import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['tools/generate-templates.ts', 'test/support/run-folder.ts'],
    // Generous because software rasterisers are slow; no test measures time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    coverage: {
      include: ['{cli,preview,materials,gfx,assets,shadergen}/**/*.{ts,tsx}'],
      exclude: ['**/*.generated.*'],
      reporter: ['text-summary', 'html', 'json'],
      reportOnFailure: true,
    },
  },
});
