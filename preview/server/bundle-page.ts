// Runs in the build, and when the command is run from source. The installed package has the result in dist/preview/.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Metafile } from 'esbuild';
import { GALLERY_ART } from '../gallery.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const WORKERS = ['material-worker', 'render-worker', 'list-worker', 'gallery-worker'];

function licences({ inputs }: Metafile): Uint8Array {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const sections = [...new Set(folders)].sort().flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => /^licen[cs]e/i.test(name))
      .sort()
      .map((name) => `== ${folder.split('node_modules/').at(-1)} ==\n\n${readFileSync(join(ROOT, folder, name))}`),
  );
  return Buffer.from(`This page holds code of these packages.\n\n${sections.join('\n\n')}`);
}

/** Every file of the page, by its path in the site. */
export async function bundlePage(): Promise<Map<string, Uint8Array>> {
  const outdir = join(ROOT, 'dist/preview');
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [
      { in: 'preview/page/main.tsx', out: 'page' },
      { in: 'preview/page/styles/page.css', out: 'page' },
      ...WORKERS.map((name) => ({ in: `preview/worker/entries/${name}.ts`, out: name })),
    ],
    outdir,
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    write: false,
    metafile: true,
    logLevel: 'warning',
  });
  const copied = [
    ['index.html', 'preview/page/index.html'],
    ['icon.svg', 'preview/page/icon.svg'],
    // naga looks for this beside its own code.
    ['naga_bg.wasm', 'node_modules/naga-wasm/dist/wasm/naga_bg.wasm'],
    ...GALLERY_ART.map((path) => [`gallery/${path}`, `samples/tidepool/data/${path}`]),
  ];
  return new Map([
    ...outputFiles.map(({ path, contents }) => [relative(outdir, path), contents] as const),
    ...copied.map(([path, source]) => [path!, readFileSync(join(ROOT, source!))] as const),
    ['licenses.txt', licences(metafile)],
  ]);
}
