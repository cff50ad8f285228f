import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';
import { fingerprintSources } from '../materials/node/fingerprint.ts';
import { bundlePage } from '../preview/server/bundle-page.ts';
import { type NagaSource, nagaPlugin } from './bundle-naga.ts';
import { type LaterEntries, startOptions } from './bundle-start.ts';
import { inlinedLicences, inlinePackages } from './inline-packages.ts';

export const PROJECT_ROOT = fileURLToPath(new URL('..', import.meta.url));

const commonOptions = (naga: NagaSource): BuildOptions => ({
  absWorkingDir: PROJECT_ROOT,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'es2023',
  packages: 'external',
  plugins: [inlinePackages(PROJECT_ROOT), nagaPlugin(PROJECT_ROOT, naga)],
  define: { RETORQUE_FINGERPRINT: JSON.stringify(fingerprintSources(PROJECT_ROOT)) },
  logLevel: 'warning',
});

/** Bundled apart from the library, which would cut it into more chunks and slow its start. */
export async function bundleCli(outdir: string): Promise<void> {
  const options = { ...commonOptions('fromPreview'), outdir };
  const later: LaterEntries = {};
  await build({ ...options, ...startOptions(PROJECT_ROOT, later) });
  await build({ ...options, entryPoints: later, chunkNames: 'cli-[name]-[hash]' });
  chmodSync(join(outdir, 'cli.js'), 0o755);
  writeFileSync(join(outdir, 'LICENSES.txt'), inlinedLicences(PROJECT_ROOT));
  for (const [path, contents] of await bundlePage()) {
    const file = join(outdir, 'preview', path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, contents);
  }
}

/** One build for the three entry points, so that they share their classes. */
export async function bundleLibrary(outdir: string): Promise<void> {
  const entryPoints = { index: 'materials/index.ts', gfx: 'gfx/index.ts', node: 'materials/node/index.ts' };
  await build({ ...commonOptions('embedded'), outdir, entryPoints, chunkNames: 'lib-[name]-[hash]' });
}
