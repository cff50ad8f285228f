import { builtinModules } from 'node:module';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { LAYERS, sourcePaths, sourceText } from './support/sources.ts';

const SHIPPED_WITH_A_GAME = ['shadergen/engine/engines.ts', 'shadergen/source/spelling.ts'];
// The command's help needs the default port, and must not load the server for it.
const ENTRY_FILE = /\/(?:api|index)\.ts$|\/api\/[\w-]+\.ts$|^preview\/server\/default-port\.ts$/;
const IMPORT = /\b(?:import|export)\s+(type\s)?[^;'"]*?\bfrom\s+'([^']+)'|\bimport\s*\(?\s*'([^']+)'/g;

const layerOf = (path) => LAYERS.indexOf(path.split('/')[0]);
const runsInNode = (path) => /^cli\/|^preview\/server\/|\/node\//.test(path);

/** What is wrong with the imports of a source file. */
function faults(path, text) {
  return [...text.matchAll(IMPORT)].flatMap(([, typeOnly, named, bare]) => {
    const specifier = named ?? bare;
    if (!specifier.startsWith('.')) {
      const isNode = specifier.startsWith('node:') || builtinModules.includes(specifier);
      return isNode && !runsInNode(path) ? `${path} uses ${specifier}` : [];
    }
    const target = posix.join(posix.dirname(path), specifier);
    if (target === 'package.json') return [];
    if (layerOf(target) < layerOf(path)) return `${path} reaches up to ${target}`;
    const isCaller = /^(cli|preview)\//.test(path) && layerOf(target) !== layerOf(path);
    if (isCaller && !ENTRY_FILE.test(target)) return `${path} goes past the entry files to ${target}`;
    if (path.startsWith('gfx/core/') && /^gfx\/(?!core\/)/.test(target)) return `${path} knows of ${target}`;
    if (typeOnly) return [];
    const isCompiler = target.startsWith('shadergen/') && !SHIPPED_WITH_A_GAME.includes(target);
    if (/^(gfx|assets\/image)\//.test(path) && isCompiler && !runsInNode(path))
      return `${path} needs the compiler's ${target}`;
    return target.includes('/node/') && !runsInNode(path) ? `${path} needs Node through ${target}` : [];
  });
}

test('imports go down the layers only, and Node stays in its own folders', () => {
  expect(sourcePaths()).toContain('shadergen/compile.ts');
  expect(sourcePaths().flatMap((path) => faults(path, sourceText(path)))).toEqual([]);
});

test.each([
  ['shadergen/a.ts', "import type { Game } from '../materials/game.ts';"],
  ['materials/a.ts', "const { run } = await import('../cli/run.ts');"],
  ['gfx/a.ts', "import {\n  compile,\n} from '../shadergen/compile.ts';"],
  ['cli/a.ts', "import type { Draft } from '../materials/classes/draft.ts';"],
  ['assets/a.ts', "import type { Port } from '../gfx/webgpu/port.ts';"],
  ['gfx/core/a.ts', "import type { Context } from '../webgpu/device/context.ts';"],
  ['preview/worker/a.ts', "import { readFileSync } from 'node:fs';"],
  ['materials/a.ts', "import { readFileSync } from 'fs';"],
  ['materials/a.ts', "export { open } from './node/open.ts';"],
])('%s may not say %s', (path, text) => {
  expect(faults(path, text)).toHaveLength(1);
});

test("the runtime's core calls no graphics API", () => {
  const API = /\bGPU(?:Device|Texture|Buffer|Bind|Sampler|Render|Shader|Command)|\bWebGL\w*Context/;
  const core = sourcePaths().filter((path) => path.startsWith('gfx/core/'));
  expect(core).toContain('gfx/core/material/feeders.ts');
  expect(core.filter((path) => API.test(sourceText(path)))).toEqual([]);
});
