import { readdirSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const LAYERS = ['cli', 'preview', 'materials', 'gfx', 'assets', 'shadergen'];
const IMPORT = /\b(?:import|export)\s+(type\s)?[^;'"]*?\bfrom\s+'([^']+)'|\bimport\s*\(?\s*'([^']+)'/g;

const root = new URL('../', import.meta.url);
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
    if (typeOnly) return [];
    if (path.startsWith('gfx/') && target.startsWith('shadergen/')) return `${path} needs the compiler's ${target}`;
    return target.includes('/node/') && !runsInNode(path) ? `${path} needs Node through ${target}` : [];
  });
}

test('imports go down the layers only, and Node stays in its own folders', () => {
  const paths = LAYERS.flatMap((layer) =>
    readdirSync(new URL(layer, root), { recursive: true }).map((name) => `${layer}/${name}`.replaceAll('\\', '/')),
  ).filter((path) => /\.tsx?$/.test(path));
  expect(paths).toContain('shadergen/compile.ts');
  expect(paths.flatMap((path) => faults(path, readFileSync(new URL(path, root), 'utf8')))).toEqual([]);
});

test.each([
  ['shadergen/a.ts', "import type { Game } from '../materials/game.ts';"],
  ['materials/a.ts', "const { run } = await import('../cli/run.ts');"],
  ['gfx/a.ts', "import {\n  compile,\n} from '../shadergen/compile.ts';"],
  ['materials/a.ts', "import { readFileSync } from 'fs';"],
  ['materials/a.ts', "export { open } from './node/open.ts';"],
])('%s may not say %s', (path, text) => {
  expect(faults(path, text)).toHaveLength(1);
});
