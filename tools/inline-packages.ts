// Any file may turn out to be zipped or in a code page, and files are read without waiting, so these packages cannot be
// loaded on demand. Node takes far longer to find and load them than to parse the parts that we use inside our bundle.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';

const PACKAGES = ['fflate', 'chardet'];

/** A `require` inside a function makes esbuild put off running the package until it is called. */
const LAZY_CHARDET = "export const analyse = (bytes) => require('./lib/index.js').analyse(bytes);";

export function inlinePackages(root: string): Plugin {
  const pathOf = (name: string, file: string): string => join(root, 'node_modules', name, file);
  return {
    name: 'inline-packages',
    setup(build) {
      build.onResolve({ filter: /^fflate$/ }, () => ({ path: pathOf('fflate', 'esm/browser.js') }));
      build.onResolve({ filter: /^chardet$/ }, ({ path }) => ({ path, namespace: 'on-call' }));
      build.onLoad({ filter: /./, namespace: 'on-call' }, () => ({
        contents: LAZY_CHARDET,
        resolveDir: pathOf('chardet', ''),
      }));
      // As chardet's own package.json does for browsers.
      build.onResolve({ filter: /^\.\/fs\/node$/ }, () => ({ path: pathOf('chardet', 'lib/fs/browser.js') }));
    },
  };
}

export function inlinedLicences(root: string): string {
  const licenceOf = (name: string): string => readFileSync(join(root, 'node_modules', name, 'LICENSE'), 'utf8');
  return PACKAGES.map((name) => `These files include ${name}.\n\n${licenceOf(name)}`).join('\n');
}
