// naga-wasm is built into dist/ and is no dependency of the package. It declares Node 24, although it runs on 20, so npm
// would refuse it under --engine-strict. And it fetches its WebAssembly from a file that bundlers leave behind.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';

/** How each kind of bundle comes by the WebAssembly. */
const READ_BYTES = {
  // The library may be bundled again, for a browser or a server, so it holds the bytes itself.
  embedded: `import base64 from './wasm/naga_bg.wasm';
function readBytes() {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}`,
  // The command starts sooner from a file, and the preview has one already.
  fromPreview: `import { readFileSync } from 'node:fs';
const readBytes = () => readFileSync(new URL('preview/naga_bg.wasm', import.meta.url));`,
};

export type NagaSource = keyof typeof READ_BYTES;

export function nagaPlugin(root: string, source: NagaSource): Plugin {
  const folder = join(root, 'node_modules/naga-wasm');
  const contents = `/*! This file includes naga-wasm.\n\n${readFileSync(join(folder, 'LICENSE-MIT'), 'utf8')}*/
import { initSync } from './wasm/naga.js';
${READ_BYTES[source]}
export * from './index.js';
export async function init() {
  initSync({ module: await WebAssembly.compile(readBytes()) });
}`;
  return {
    name: 'naga',
    setup(build) {
      build.onResolve({ filter: /^naga-wasm$/ }, ({ path }) => ({ path, namespace: 'naga' }));
      build.onLoad({ filter: /./, namespace: 'naga' }, () => ({ contents, resolveDir: join(folder, 'dist') }));
      build.onLoad({ filter: /naga_bg\.wasm$/ }, ({ path }) => ({ contents: readFileSync(path), loader: 'base64' }));
    },
  };
}
