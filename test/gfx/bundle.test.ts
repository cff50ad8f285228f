import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

it('bundles for a browser in 40 KB gzipped, with no compiler and with decoders loaded on demand', async () => {
  const { metafile, outputFiles } = await build({
    entryPoints: ['gfx/index.ts'],
    outdir: 'bundle',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
  });
  const atStart = new Set(['bundle/index.js']);
  for (const chunk of atStart) {
    for (const { path, kind } of metafile.outputs[chunk].imports) if (kind === 'import-statement') atStart.add(path);
  }
  const sources = [...atStart].flatMap((chunk) => Object.keys(metafile.outputs[chunk].inputs));
  expect(sources.filter((path) => /formats\/|viewer|node\//.test(path))).toEqual([]);
  expect(
    Object.keys(metafile.inputs)
      .filter((path) => /^(shadergen|materials|preview|cli)\//.test(path))
      .sort(),
  ).toEqual(['shadergen/engine/engines.ts', 'shadergen/source/spelling.ts']);

  const files = outputFiles.filter(({ path }) =>
    [...atStart].some((chunk) => path.replaceAll('\\', '/').endsWith(chunk)),
  );
  const bytes = files.reduce((sum, { contents }) => sum + gzipSync(contents).length, 0);
  expect(files).toHaveLength(atStart.size);
  expect(bytes).toBeLessThanOrEqual(40_000);
});
